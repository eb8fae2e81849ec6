#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace loomwright {

/// JSON with its long flat lists of numbers lifted out. They are nearly all of a scene with meshes, and are
/// read here ten times as fast as a general parser would. A list with any fault is left in, for that parser
/// to name.
struct LiftedJson {
  struct List {
    std::size_t ordinal;   ///< How many lists open before it.
    std::size_t position;  ///< Of its closing bracket in `rest`.
    std::size_t bytes;     ///< That were lifted out.
    std::vector<double> numbers;
  };

  explicit LiftedJson(std::string_view text);

  /// How much of the whole text lies in the first `bytes` of `rest`.
  std::size_t bytesOfWhole(std::size_t bytes) const;

  std::string rest;  ///< The text, with those lists empty.
  std::vector<List> lists;
};

}  // namespace loomwright
