#include "search/shelves.hpp"

#include <algorithm>
#include <map>

#include "search/sizing.hpp"

namespace phinest::search {
namespace {

// Boxes may overlap by this much, in normalised lengths, so that exact fits survive rounding.
constexpr double kRounding = 1e-10;
// A blocked box tries again this share of its size farther on, or of the room's if that is more.
constexpr double kNudge = 0.25, kLeastNudge = 1.0 / 128;
// How many blocked positions one layout may try, besides those that its boxes take.
constexpr int kMostNudges = 200000;

// How closely the container is fitted, as a share: in a bare box, and where each try costs more.
constexpr double kTight = 1e-9, kLoose = 0.02;

// The axis along which a part is laid thinnest, and the one that breaks ties.
using Stance = std::array<int, 2>;
constexpr std::array<Stance, 6> kStances{{{2, 1}, {2, 0}, {1, 2}, {1, 0}, {0, 2}, {0, 1}}};

struct Crate {
  int body;
  Quat turn;
  // Around the turned part, relative to its position.
  Aabb box;
  // The box's sizes plus the gap to the next.
  Vec3 pitch;
  double gap;
  std::optional<Vec3> position;
};

class Shelver {
 public:
  Shelver(Workshop& shop, const std::vector<int>& bodies) : shop_(shop), bodies_(bodies) {}

  Stance stance = kStances[0];

  bool IsBareBox() const {
    return !obstacles_ && shop_.scene.problem().container.kind == ContainerKind::kBox;
  }

  // True if all were placed.
  bool Fill(const Unknowns& x, bool all_or_nothing) {
    x_ = x;
    room_ = shop_.scene.problem().container.Bounds(x);
    if (room_.isEmpty()) return false;
    Pack();
    cursor_ = room_.min();
    row_depth_ = layer_height_ = 0;
    nudges_ = 0;
    bool all = true;
    int refused_part = -1;
    for (Crate& crate : crates_) {
      const int part = shop_.scene[crate.body].part;
      if (part != refused_part && Place(crate)) continue;
      if (all_or_nothing) return false;
      refused_part = part;
      all = false;
    }
    return all;
  }

  void Commit() {
    shop_.scene.unknowns = x_;
    for (const Crate& crate : crates_) {
      if (crate.position) shop_.scene.Jump(crate.body, {*crate.position, crate.turn});
    }
  }

 private:
  const Part& PartOf(int body) const { return shop_.scene.problem().parts[shop_.scene[body].part]; }

  // The square orientation that suits the stance best among those that fit.
  Crate CrateOf(int body) {
    const Part& part = PartOf(body);
    const double gap = shop_.scene.catalogue().WidestGap(shop_.scene[body].part);
    const Vec3 free = room_.sizes() - WallMargins(part.clearance);
    Crate best{};
    double least = kInfinity;
    for (const Quat& turn : shop_.stock.stencils.Of(shop_.scene[body]).posture.Square()) {
      const Aabb box = BoundsOf(part.solid.envelope, {Vec3::Zero(), turn});
      const bool fits = ((box.sizes() - free).array() <= kRounding).all();
      const double cost = (fits ? 0 : 100) + box.sizes()[stance[0]] + 1e-3 * box.sizes()[stance[1]];
      if (cost >= least - kRounding) continue;
      least = cost;
      best = {body, turn, box, box.sizes().array() + gap, gap, std::nullopt};
    }
    return best;
  }

  void Pack() {
    std::map<int, Crate> by_part;
    crates_.clear();
    for (const int body : bodies_) {
      const int part = shop_.scene[body].part;
      if (!by_part.contains(part)) by_part[part] = CrateOf(body);
      crates_.push_back(by_part[part]);
      crates_.back().body = body;
    }
    // Counted parts first; then the tallest and the deepest.
    const auto key = [&](const Crate& crate) {
      return std::tuple(PartOf(crate.body).count != kAsMany, crate.pitch.z(), crate.pitch.y());
    };
    std::stable_sort(crates_.begin(), crates_.end(),
                     [&](const Crate& a, const Crate& b) { return key(a) > key(b); });
  }

  bool Clear(const Crate& crate, const Aabb& box) {
    const Container& container = shop_.scene.problem().container;
    const Clearance& clearance = PartOf(crate.body).clearance;
    const double scale = container.Scale(x_);
    for (const FlatWall& wall : container.flat_walls) {
      const double reach =
          wall.normal.dot(box.center()) + wall.normal.cwiseAbs().dot(box.sizes()) / 2;
      if (reach + ClearanceTo(clearance, wall.role) > scale * wall.offset.At(x_) + kRounding) {
        return false;
      }
    }
    for (const RoundWall& wall : container.round_walls) {
      // The wall is symmetric about its centre, so the farthest corner decides.
      const Vec3 centre = scale * wall.centre;
      const Vec3 corner = centre + (box.center() - centre).cwiseAbs() + box.sizes() / 2;
      if (RoomAt(wall, scale, x_, corner).distance < clearance.walls) return false;
    }
    const Vec3& origin = shop_.scene.origin();
    const Extent extent{ToLanes<float>(box.min() - origin), ToLanes<float>(box.max() - origin)};
    near_.clear();
    if (obstacles_) shop_.scene.Near(extent.Grown(static_cast<float>(crate.gap / 2 + 1e-5)), near_);
    return near_.empty();
  }

  bool Place(Crate& crate) {
    const Clearance& clearance = PartOf(crate.body).clearance;
    const Vec3 first = room_.min() + Vec3(clearance.walls, clearance.walls, clearance.floor);
    const Vec3 last = room_.max() - Vec3(clearance.walls, clearance.walls, clearance.ceiling) -
                      crate.box.sizes() + Vec3::Constant(kRounding);
    if ((first.array() > last.array()).any()) return false;
    const Vec3 nudge = (kNudge * crate.pitch).cwiseMax(kLeastNudge * (last - first));
    // The cursor is the corner of the next pitch, which starts half a gap before its box.
    Vec3 cursor = cursor_;
    double row_depth = row_depth_, layer_height = layer_height_;
    for (; nudges_ < kMostNudges; ++nudges_) {
      Vec3 low;
      for (int axis = 0; axis < 3; ++axis) {
        const bool at_wall = cursor[axis] == room_.min()[axis];
        low[axis] = std::max(first[axis], at_wall ? first[axis] : cursor[axis] + crate.gap / 2);
      }
      if (low.z() > last.z()) return false;
      if (low.y() > last.y()) {
        cursor = {room_.min().x(), room_.min().y(),
                  layer_height > 0 ? cursor.z() + layer_height : low.z() + nudge.z()};
        row_depth = layer_height = 0;
      } else if (low.x() > last.x()) {
        cursor.x() = room_.min().x();
        cursor.y() = row_depth > 0 ? cursor.y() + row_depth : low.y() + nudge.y();
        row_depth = 0;
      } else if (!Clear(crate, Aabb(low, low + crate.box.sizes()))) {
        cursor.x() = low.x() + nudge.x();
      } else {
        crate.position = low - crate.box.min();
        const Vec3 end = (low + crate.pitch).array() - crate.gap / 2;
        cursor_ = {end.x(), cursor.y(), cursor.z()};
        row_depth_ = std::max(row_depth, end.y() - cursor.y());
        layer_height_ = std::max(layer_height, end.z() - cursor.z());
        return true;
      }
    }
    return false;
  }

  Workshop& shop_;
  const std::vector<int>& bodies_;
  const bool obstacles_ = !PartsIn(shop_.scene).empty() || !shop_.scene.problem().zones.empty();
  Unknowns x_;
  Aabb room_;
  std::vector<Crate> crates_;
  std::vector<int> near_;
  Vec3 cursor_ = Vec3::Zero();
  double row_depth_ = 0, layer_height_ = 0;
  int nudges_ = 0;
};

}  // namespace

void Shelve(Workshop& shop, const std::vector<int>& bodies) {
  Shelver shelver(shop, bodies);
  shelver.Fill(shop.scene.unknowns, false);
  shelver.Commit();
}

bool ShelveAndSize(Workshop& shop, const std::vector<int>& bodies) {
  const Problem& problem = shop.scene.problem();
  Shelver shelver(shop, bodies);
  const auto size = [&](const Stance& stance, double precision) {
    shelver.stance = stance;
    return LeastUnknowns(problem, shop.scene.unknowns, precision, [&](const Unknowns& x) {
      return ReachesFixtures(problem, x) && shelver.Fill(x, true);
    });
  };
  const auto volume = [&](const Stance& stance) {
    const std::optional<Unknowns> x = size(stance, kLoose);
    return x ? problem.container.Volume(*x) : kInfinity;
  };
  std::array<double, kStances.size()> volumes{};
  if (shelver.IsBareBox())
    std::transform(kStances.begin(), kStances.end(), volumes.begin(), volume);
  const auto best = std::min_element(volumes.begin(), volumes.end()) - volumes.begin();
  const auto found = size(kStances[best], shelver.IsBareBox() ? kTight : kLoose);
  if (!found) return false;
  shelver.Fill(*found, true);
  shelver.Commit();
  return true;
}

}  // namespace phinest::search
