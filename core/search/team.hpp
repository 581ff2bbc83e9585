// Islands that anneal one large layout together. The container is cut into a region for each; an
// island hops only the parts of its own region, and takes the poses of the rest from its mail. Soft
// parts make that safe: a stale pose is some overlap, which the next relaxation spreads.
//
// Every island starts as the founder of a team of one, and joins any founder with a lower number.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "search/soft/scene.hpp"

namespace phinest::search {

// What one island may hop.
struct Territory {
  std::vector<int> bodies;
  // In shares of the container's bounds.
  Aabb region{Vec3::Zero(), Vec3::Ones()};
};

class Team {
 public:
  // `tag`, from 0 to 1, tells this layout from the island's earlier ones.
  Team(int island, int islands, double tag)
      : island_(island), islands_(islands), founder_(island + tag) {}

  // Brings the scene, whose parts are all present, up to date with the mail. Until a teammate has
  // been heard, the territory is everything.
  Territory Meet(Scene& scene);

  // The message for the others. Meet comes first.
  std::vector<double> Report(const Scene& scene) const;

  // Keeps a teammate's message for the next meeting. On joining another team, returns its layout,
  // from which the scene must be made anew.
  std::optional<Layout> Hear(const Problem& problem, const std::vector<double>& message);

 private:
  struct Entry {
    // Its place among the movable bodies.
    int index, part, owner;
    Pose pose;
  };
  struct Letter {
    double founder;
    int sender;
    Vec3 proportions;
    Unknowns unknowns;
    std::vector<Entry> entries;
  };

  static Letter Read(const Problem& problem, const std::vector<double>& message);
  Aabb RegionOf(int island) const;
  void Found(const Scene& scene);

  int island_, islands_;
  // The founder's island, plus its tag.
  double founder_;
  // Of the container at the founding, which fix the regions.
  Vec3 proportions_ = Vec3::Ones();
  // For each movable body.
  std::vector<int> owners_;
  bool alone_ = true;
  // The latest from each teammate.
  std::map<int, Letter> mail_;
};

}  // namespace phinest::search
