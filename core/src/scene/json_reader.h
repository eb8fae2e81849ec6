#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "loomwright/diagnostics.h"
#include "loomwright/vec3.h"
#include "scene/json_tree.h"

namespace loomwright {

class JsonDocument;

/// A value that knows its path, such as `cables[3].from`. A getter throws an InputError that names the path
/// where the value is not what it asks for. It must not outlive its document.
class JsonValue {
 public:
  const std::string& path() const { return path_; }
  /// The same value, whose messages, and those of the values in it, also give this id.
  JsonValue named(std::string_view id) const;

  bool isNumber() const { return kind_ == JsonNode::Kind::kNumber; }
  bool isText() const { return kind_ == JsonNode::Kind::kText; }
  bool isList() const { return kind_ == JsonNode::Kind::kList; }

  bool boolean() const;
  const std::string& text() const;
  /// The index of the text among `choices`.
  std::size_t choice(const std::vector<std::string_view>& choices) const;

  /// No larger in size than `limits::kMagnitude`.
  double number() const;
  double nonNegative() const;
  double positive() const;
  double numberIn(double least, double greatest) const;
  std::int64_t integerIn(std::int64_t least, std::int64_t greatest) const;
  Vec3 vec3() const;

  /// The length of a list.
  std::size_t size() const;
  JsonValue item(std::size_t index) const;
  /// A list of at most `limit` items. `plural` names them in the refusal.
  std::vector<JsonValue> items(std::size_t limit, std::string_view plural) const;
  /// A flat list of numbers, each as `number` would accept it.
  const std::vector<double>& numbers() const;

  /// Whether an object has the field, even as null.
  bool has(std::string_view key) const;
  /// An optional field of an object. Null counts as absent.
  std::optional<JsonValue> find(std::string_view key) const;
  /// A required field of an object.
  JsonValue at(std::string_view key) const;
  /// All fields of an object, with their keys.
  std::vector<std::pair<std::string, JsonValue>> entries() const;
  /// Warns of each of an object's fields that is not among `known`.
  void expectFields(const std::vector<std::string_view>& known) const;

  /// `cause` follows the path and a colon, and ends in a full stop.
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void failExpecting(const std::string& expected) const;
  void warn(const std::string& cause) const;

 private:
  friend class JsonDocument;

  JsonValue(JsonDocument& document, const JsonNode& node, std::string path, std::string name);
  const std::vector<JsonNode>& fields() const;
  JsonValue field(const JsonNode& node) const;
  Diagnostic diagnose(const std::string& cause) const;
  std::string describe() const;

  JsonDocument* document_;
  const JsonNode* node_;  ///< For a number in a packed list, that list.
  JsonNode::Kind kind_;
  double number_;
  std::string path_;
  std::string name_;
};

/// JSON from a user, parsed within the limits.
class JsonDocument {
 public:
  /// `subject` names it in messages, as in "scene". Its values append to `warnings`. Throws InputError.
  JsonDocument(std::string_view text, std::string subject, std::vector<Diagnostic>& warnings);
  JsonDocument(const JsonDocument&) = delete;
  JsonDocument& operator=(const JsonDocument&) = delete;
  ~JsonDocument() = default;

  JsonValue root() { return {*this, root_, "", ""}; }

 private:
  friend class JsonValue;

  std::string subject_;
  JsonNode root_;
  std::vector<Diagnostic>* warnings_;
  std::size_t warningCount_ = 0;
};

}  // namespace loomwright
