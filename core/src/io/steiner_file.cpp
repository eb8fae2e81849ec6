#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <set>

#include "loomwright/diagnostics.h"
#include "loomwright/graph_problem.h"
#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

// Searches add costs up as floats.
constexpr double kLeastCost = 1e-12;
constexpr double kGreatestCost = 1e15;

std::string lowerCase(std::string_view word) {
  std::string lower(word);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

class SteinerReader {
 public:
  GraphProblem read(std::string_view text) {
    if (text.substr(0, 3) == "\xEF\xBB\xBF") text.remove_prefix(3);
    while (!text.empty() && !ended_) {
      const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
      ++lineNumber_;
      rest_ = text.substr(0, end);
      readLine();
      text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
    }
    return finish();
  }

 private:
  void readLine() {
    const std::string_view word = nextWord();
    const std::string keyword = lowerCase(word);
    if (keyword.empty() || keyword[0] == '#') return;
    if (keyword == "section") {
      section_ = lowerCase(nextWord());
    } else if (keyword == "end") {
      section_.clear();
    } else if (keyword == "eof") {
      ended_ = true;
    } else if (section_ == "graph") {
      readGraphLine(keyword, word);
    } else if (section_ == "terminals") {
      readTerminalLine(keyword, word);
    }
  }

  void readGraphLine(const std::string& keyword, std::string_view word) {
    if (keyword == "nodes") {
      if (hasNodes_) fail("the number of nodes is given twice.");
      problem_.nodeCount = count("nodes", limits::kNodes);
      hasNodes_ = true;
    } else if (keyword == "edges") {
      statedEdges_ = count("edges", limits::kGraphFileEdges);
    } else if (keyword == "e") {
      if (problem_.edges.size() == limits::kGraphFileEdges) failOverLimit("edges", limits::kGraphFileEdges);
      problem_.edges.push_back({node(), node(), cost()});
    } else if (keyword == "a" || keyword == "arcs") {
      fail("directed arcs can't be routed on. Give undirected edges, as \"E 1 2 10\".");
    } else if (keyword != "obstacles") {
      fail("expected Nodes, Edges, E or END in the Graph section, but found " + inQuotes(word) + ".");
    }
  }

  void readTerminalLine(const std::string& keyword, std::string_view word) {
    if (keyword == "terminals") {
      statedTerminals_ = count("terminals", limits::kCables + 1);
    } else if (keyword == "t") {
      if (terminals_.size() > limits::kCables) failOverLimit("terminals", limits::kCables + 1);
      terminals_.push_back(node());
    } else if (keyword != "root") {
      fail("expected Terminals, T or END in the Terminals section, but found " + inQuotes(word) + ".");
    }
  }

  GraphProblem finish() {
    if (!hasNodes_)
      throw InputError({"This is not a Steiner tree file: it has no Graph section with a Nodes line."});
    if (terminals_.empty())
      throw InputError({"The Steiner tree file has no terminals: add a Terminals section."});
    expectCount("edges", statedEdges_, problem_.edges.size());
    expectCount("terminals", statedTerminals_, terminals_.size());
    const int root = terminals_[0];
    std::set<int> seen{root};
    for (const int terminal : terminals_) {
      if (!seen.insert(terminal).second) continue;
      problem_.cables.push_back(
          {std::to_string(root + 1) + "-" + std::to_string(terminal + 1), root, terminal});
    }
    return std::move(problem_);
  }

  static void expectCount(const std::string& what, std::optional<int> stated, std::size_t found) {
    if (!stated || static_cast<std::size_t>(*stated) == found) return;
    throw InputError({"The Steiner tree file states " + std::to_string(*stated) + " " + what + " but lists " +
                      std::to_string(found) + ". It may be cut short."});
  }

  std::string_view nextWord() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t"));
    rest_.remove_prefix(word.size());
    return word;
  }

  double number(const std::string& what) {
    const std::string word(nextWord());
    if (word.empty()) fail(what + " is missing.");
    char* end = nullptr;
    const double value = std::strtod(word.c_str(), &end);
    if (end != word.c_str() + word.size() || !std::isfinite(value)) {
      fail("expected " + what + ", but found " + inQuotes(word) + ".");
    }
    return value;
  }

  int count(const std::string& what, std::size_t limit) {
    const double value = number("the number of " + what);
    if (value < 0 || value != std::floor(value))
      fail("the number of " + what + " must be a whole number, 0 or more.");
    if (value > static_cast<double>(limit)) failOverLimit(what, limit);
    return static_cast<int>(value);
  }

  int node() {
    if (!hasNodes_) fail("the Nodes line must come first.");
    const double value = number("a node");
    if (value < 1 || value > problem_.nodeCount || value != std::floor(value)) {
      fail("a node must be a whole number from 1 to " + std::to_string(problem_.nodeCount) + ".");
    }
    return static_cast<int>(value) - 1;
  }

  double cost() {
    const double value = number("the edge's cost");
    if (value < 0) fail("an edge's cost can't be negative.");
    if (value != 0 && (value < kLeastCost || value > kGreatestCost)) {
      fail("an edge's cost must be 0, or from 1e-12 to 1e15.");
    }
    return value;
  }

  [[noreturn]] void failOverLimit(const std::string& what, std::size_t limit) const {
    fail("too many " + what + ". The limit is " + formatCount(limit) + ".");
  }

  [[noreturn]] void fail(const std::string& cause) const {
    const std::string place = "line " + std::to_string(lineNumber_);
    throw InputError({place + ": " + cause, place});
  }

  GraphProblem problem_;
  std::vector<int> terminals_;
  std::optional<int> statedEdges_;
  std::optional<int> statedTerminals_;
  std::string section_;
  std::string_view rest_;
  int lineNumber_ = 0;
  bool hasNodes_ = false;
  bool ended_ = false;
};

}  // namespace

GraphProblem parseSteinerFile(std::string_view text) {
  if (text.size() > limits::kFileBytes) {
    throw InputError(
        {"The file is larger than the limit of " + std::to_string(limits::kFileBytes >> 20U) + " MB."});
  }
  return SteinerReader().read(text);
}

}  // namespace loomwright
