#pragma once

#include "detail/workpiece/workpiece.h"

// First shapes for the optimiser to start from.
namespace loomwright {

/// Takes each lead out on the side that its connector faces, and round any solid in its way. A direction that
/// leads straight into a solid is given up.
void clearLeads(const DetailScene& scene, Workpiece& workpiece);

/// Moves each branch point that lies on a connector off it, so that every bundle has a length.
void openStubs(const DetailScene& scene, Workpiece& workpiece);

/// Gives the bundle a spline near `path`, which runs between its ends and through no solid.
void seedBundle(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle,
                Polyline path);

/// Spaces the control points evenly again, unless that would cut through a solid.
void respace(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle);

/// Pushes the bundle by up to `push` near `centre`, to get it out of a local optimum.
void nudge(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle, Vec3 centre,
           Vec3 push);

/// The last resort where no spline stays out of the solids: the bundle's route, eased as far as is safe.
Polyline lineAlongRoute(const DetailScene& scene, const Workpiece& workpiece,
                        const Workpiece::Bundle& bundle);

/// A path between the bundle's ends with room for its diameter, by A* on a lattice finer than the scene's
/// grid. A higher `effort`, from 1, looks further afield. Only the section between guides that is nearest to
/// the `trouble` is new. Empty where none is found.
Polyline findDetour(DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                    Vec3 trouble, int effort);

}  // namespace loomwright
