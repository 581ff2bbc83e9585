// A part as the map of voids sees it: planes to draw it with, and probes to try it with.
#pragma once

#include <memory>
#include <vector>

#include "search/moves/soles.hpp"
#include "search/moves/turns.hpp"
#include "search/soft/scene.hpp"

namespace phinest::search {

struct Stencil {
  explicit Stencil(const Form& form);

  struct Mould {
    std::vector<Plane> planes;
    // About the radius of the largest ball inside.
    double thickness = 0;
  };
  // One for each piece.
  std::vector<Mould> moulds;
  // Points of the part, a multiple of 16, so ordered that the first ones are already well spread.
  std::vector<Block<float>> probes;
  Posture posture;
  Soles soles;
};

// The stencils of a catalogue's parts and zones, made when first needed.
class Stencils {
 public:
  const Stencil& Of(const Body& body);

 private:
  std::vector<std::unique_ptr<Stencil>> parts_, zones_;
};

}  // namespace phinest::search
