#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "loomwright/vec3.h"

namespace loomwright {

/// A connector that solids part from the other end of its cable.
struct CutOff {
  struct Wall {
    Vec3 position;  ///< In its middle.
    Vec3 through;   ///< Unit vector, from the connector's side.
    double thickness = 0;
  };

  std::string connector;
  std::vector<Vec3> space;   ///< Points spread over all that it can reach.
  std::optional<Wall> wall;  ///< Where that is thinnest. Empty where only the clearance closes the way.
};

/// Something to tell the user about their input.
struct Diagnostic {
  std::string message;             ///< Complete by itself: the place, the cause and what to try.
  std::string place{};             ///< Such as "cables[3].from" or "line 12, column 5". May be empty.
  std::optional<Vec3> position{};  ///< Where in the scene, for a view to point at.
  std::optional<CutOff> cutOff{};
};

/// Bad input, input past a limit, or a scene that can't be routed. Any other exception is a defect.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostic diagnostic)
      : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}

  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

}  // namespace loomwright
