#include "scene/json_reader.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {

using Kind = JsonNode::Kind;

JsonDocument::JsonDocument(std::string_view text, std::string subject, std::vector<Diagnostic>& warnings)
    : subject_(std::move(subject)), root_(parseJson(text, subject_)), warnings_(&warnings) {}

JsonValue::JsonValue(JsonDocument& document, const JsonNode& node, std::string path, std::string name)
    : document_(&document),
      node_(&node),
      kind_(node.kind),
      number_(node.number),
      path_(std::move(path)),
      name_(std::move(name)) {}

JsonValue JsonValue::named(std::string_view id) const {
  JsonValue copy = *this;
  copy.name_ = id.empty() ? "" : " (" + inQuotes(id) + ")";
  return copy;
}

bool JsonValue::boolean() const {
  if (kind_ != Kind::kBoolean) failExpecting("true or false");
  return number_ != 0;
}

const std::string& JsonValue::text() const {
  if (!isText()) failExpecting("text in double quotes");
  return node_->text;
}

std::size_t JsonValue::choice(const std::vector<std::string_view>& choices) const {
  std::string all;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (isText() && text() == choices[i]) return i;
    if (i > 0) all += i + 1 < choices.size() ? ", " : " or ";
    all += inQuotes(choices[i]);
  }
  fail("expected " + all + ", but found " + describe() + "." + (isText() ? didYouMean(text(), choices) : ""));
}

double JsonValue::number() const {
  if (!isNumber()) failExpecting("a number");
  if (std::abs(number_) > limits::kMagnitude) {
    fail(formatNumber(number_) + " is too large: the limit is " + formatNumber(limits::kMagnitude) + ".");
  }
  return number_;
}

double JsonValue::nonNegative() const {
  if (number() < 0) fail("must not be negative, but is " + formatNumber(number_) + ".");
  return number_;
}

double JsonValue::positive() const {
  if (number() <= 0) fail("must be above 0, but is " + formatNumber(number_) + ".");
  if (number_ < 1 / limits::kMagnitude) {
    fail(formatNumber(number_) + " is too small: the limit is " + formatNumber(1 / limits::kMagnitude) + ".");
  }
  return number_;
}

double JsonValue::numberIn(double least, double greatest) const {
  if (!isNumber() || number_ < least || number_ > greatest) {
    failExpecting("a number from " + formatNumber(least) + " to " + formatNumber(greatest));
  }
  return number_;
}

std::int64_t JsonValue::integerIn(std::int64_t least, std::int64_t greatest) const {
  const auto low = static_cast<double>(least);
  const auto high = static_cast<double>(greatest);
  if (!isNumber() || number_ != std::floor(number_) || number_ < low || number_ > high) {
    failExpecting("a whole number from " + std::to_string(least) + " to " + std::to_string(greatest));
  }
  return number_ == high ? greatest : static_cast<std::int64_t>(number_);
}

Vec3 JsonValue::vec3() const {
  if (!isList() || size() != 3) failExpecting("three numbers, as [x, y, z]");
  return {item(0).number(), item(1).number(), item(2).number()};
}

std::size_t JsonValue::size() const {
  if (!isList()) failExpecting("a list in square brackets");
  return node_->numbers.size() + node_->children.size();
}

JsonValue JsonValue::item(std::size_t index) const {
  if (index >= size()) failExpecting("a list of at least " + formatCount(index + 1));
  const bool packed = node_->children.empty();
  JsonValue value(*document_, packed ? *node_ : node_->children[index],
                  path_ + "[" + std::to_string(index) + "]", name_);
  if (packed) {
    value.kind_ = Kind::kNumber;
    value.number_ = node_->numbers[index];
  }
  return value;
}

std::vector<JsonValue> JsonValue::items(std::size_t limit, std::string_view plural) const {
  if (size() > limit) {
    fail(formatCount(size()) + " " + std::string(plural) + " are more than the limit of " +
         formatCount(limit) + ".");
  }
  std::vector<JsonValue> values;
  values.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) values.push_back(item(i));
  return values;
}

const std::vector<double>& JsonValue::numbers() const {
  if (!isList()) failExpecting("a flat list of numbers");
  for (std::size_t i = 0; i < node_->children.size(); ++i) {
    if (node_->children[i].kind != Kind::kNumber) item(i).failExpecting("a number, since this list is flat");
  }
  for (std::size_t i = 0; i < node_->numbers.size(); ++i) {
    if (std::abs(node_->numbers[i]) > limits::kMagnitude) item(i).number();
  }
  return node_->numbers;
}

const std::vector<JsonNode>& JsonValue::fields() const {
  if (kind_ != Kind::kObject) failExpecting("an object in curly brackets");
  return node_->children;
}

JsonValue JsonValue::field(const JsonNode& node) const {
  return {*document_, node, fieldPath(path_, node.key), name_};
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::entries() const {
  std::vector<std::pair<std::string, JsonValue>> all;
  for (const JsonNode& node : fields()) all.emplace_back(node.key, field(node));
  return all;
}

bool JsonValue::has(std::string_view key) const {
  return std::any_of(fields().begin(), fields().end(), [&](const JsonNode& node) { return node.key == key; });
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  for (const JsonNode& node : fields()) {
    if (node.key == key && node.kind != Kind::kNull) return field(node);
  }
  return std::nullopt;
}

JsonValue JsonValue::at(std::string_view key) const {
  for (const JsonNode& node : fields()) {
    if (node.key == key) return field(node);
  }
  std::string cause = "this required field is missing.";
  for (const JsonNode& node : fields()) {
    if (didYouMean(node.key, {key}).empty()) continue;
    cause += " Is " + inQuotes(node.key) + " a misspelling of it?";
    break;
  }
  JsonValue(*document_, *node_, fieldPath(path_, key), name_).fail(cause);
}

void JsonValue::expectFields(const std::vector<std::string_view>& known) const {
  for (const JsonNode& node : fields()) {
    if (std::find(known.begin(), known.end(), node.key) != known.end()) continue;
    field(node).warn("this field is unknown here, and is ignored." + didYouMean(node.key, known));
  }
}

void JsonValue::fail(const std::string& cause) const { throw InputError(diagnose(cause)); }

void JsonValue::failExpecting(const std::string& expected) const {
  fail("expected " + expected + ", but found " + describe() + ".");
}

void JsonValue::warn(const std::string& cause) const {
  const std::size_t count = ++document_->warningCount_;
  std::vector<Diagnostic>& warnings = *document_->warnings_;
  if (count <= limits::kWarnings) {
    warnings.push_back(diagnose(cause));
    return;
  }
  if (count == limits::kWarnings + 1) warnings.emplace_back();
  warnings.back().message = "Further warnings about the " + document_->subject_ +
                            ", not shown: " + formatCount(count - limits::kWarnings) + ".";
}

Diagnostic JsonValue::diagnose(const std::string& cause) const {
  return {(path_.empty() ? "The " + document_->subject_ : path_) + name_ + ": " + cause, path_};
}

std::string JsonValue::describe() const {
  switch (kind_) {
    case Kind::kNull:
      return "null";
    case Kind::kBoolean:
      return number_ != 0 ? "true" : "false";
    case Kind::kNumber:
      return formatNumber(number_);
    case Kind::kText:
      return "the text " + inQuotes(node_->text);
    case Kind::kList:
      return "a list of " + formatCount(node_->numbers.size() + node_->children.size());
    case Kind::kObject:
      break;
  }
  return "an object";
}

}  // namespace loomwright
