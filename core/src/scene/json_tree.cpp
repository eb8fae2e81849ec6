#include "scene/json_tree.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "loomwright/diagnostics.h"
#include "loomwright/limits.h"
#include "scene/json_syntax.h"
#include "scene/long_lists.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

using Kind = JsonNode::Kind;

class TreeBuilder final : public nlohmann::json::json_sax_t {
 public:
  TreeBuilder(std::string_view text, LiftedJson& lifted) : text_(text), lifted_(&lifted) {}

  JsonNode take() { return std::move(root_); }

  bool null() override { return add({.kind = Kind::kNull}); }
  bool boolean(bool value) override { return add({.kind = Kind::kBoolean, .number = value ? 1.0 : 0.0}); }
  bool number_integer(std::int64_t value) override { return addNumber(static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) override { return addNumber(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) override { return addNumber(value); }
  bool string(std::string& value) override { return add({.kind = Kind::kText, .text = std::move(value)}); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::kObject); }

  bool start_array(std::size_t /*size*/) override {
    open(Kind::kList);
    if (nextLifted_ < lifted_->lists.size() && lifted_->lists[nextLifted_].ordinal == listsOpened_) {
      open_.back()->numbers = std::move(lifted_->lists[nextLifted_++].numbers);
    }
    ++listsOpened_;
    return true;
  }

  bool key(std::string& name) override {
    key_ = std::move(name);
    return true;
  }

  bool end_object() override {
    refuseRepeatedKeys();
    return end_array();
  }

  bool end_array() override {
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t bytesRead, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    failSyntax(text_, lifted_->bytesOfWhole(bytesRead), error.what());
  }

 private:
  bool addNumber(double value) {
    if (open_.empty() || open_.back()->kind != Kind::kList || !open_.back()->children.empty()) {
      return add({.kind = Kind::kNumber, .number = value});
    }
    open_.back()->numbers.push_back(value);
    return true;
  }

  bool add(JsonNode node) {
    if (open_.empty()) {
      root_ = std::move(node);
      return true;
    }
    JsonNode& parent = *open_.back();
    entries_ += parent.numbers.size() + 1;
    if (entries_ > limits::kJsonEntries) {
      const std::string place = openPath();
      throw InputError({(place.empty() ? "" : place + ": ") + "the file is past the limit of " +
                            formatCount(limits::kJsonEntries) +
                            " entries outside flat lists of numbers. A mesh's lists must hold only numbers.",
                        place});
    }
    for (const double number : std::exchange(parent.numbers, {})) {
      parent.children.push_back({.kind = Kind::kNumber, .number = number});
    }
    if (parent.kind == Kind::kObject) node.key = std::exchange(key_, {});
    parent.children.push_back(std::move(node));
    return true;
  }

  bool open(Kind kind) {
    add({.kind = kind});
    open_.push_back(open_.empty() ? &root_ : &open_.back()->children.back());
    return true;
  }

  std::string openPath() const {
    std::string path;
    for (std::size_t depth = 1; depth < open_.size(); ++depth) {
      const JsonNode& parent = *open_[depth - 1];
      if (parent.kind == Kind::kObject) {
        path = fieldPath(path, open_[depth]->key);
      } else {
        path.append("[").append(std::to_string(parent.children.size() - 1)).append("]");
      }
    }
    return path;
  }

  void refuseRepeatedKeys() {
    keys_.clear();
    for (const JsonNode& field : open_.back()->children) keys_.emplace_back(field.key);
    std::sort(keys_.begin(), keys_.end());
    const auto repeated = std::adjacent_find(keys_.begin(), keys_.end());
    if (repeated == keys_.end()) return;
    const std::string place = fieldPath(openPath(), *repeated);
    throw InputError({place + ": this field is given twice. Remove one of them.", place});
  }

  std::string_view text_;
  LiftedJson* lifted_;
  std::size_t nextLifted_ = 0;
  std::size_t listsOpened_ = 0;
  JsonNode root_;
  std::vector<JsonNode*> open_;  ///< Only the innermost one grows, so the pointers stay valid.
  std::string key_;
  std::vector<std::string_view> keys_;
  std::size_t entries_ = 0;
};

}  // namespace

JsonNode parseJson(std::string_view text, const std::string& subject) {
  text = screenJson(text, subject);
  LiftedJson lifted(text);
  TreeBuilder builder(text, lifted);
  nlohmann::json::sax_parse(lifted.rest, &builder);
  return builder.take();
}

std::string fieldPath(const std::string& parent, std::string_view key) {
  const std::string quote = inQuotes(key);
  const bool plain = !key.empty() && quote.substr(1, quote.size() - 2) == key &&
                     key.find_first_of(" .[]") == std::string_view::npos;
  if (!plain) return parent + "[" + quote + "]";
  return (parent.empty() ? "" : parent + ".") + std::string(key);
}

}  // namespace loomwright
