#include "search/moves/inserter.hpp"

#include <algorithm>

namespace phinest::search {
namespace {

// Windows scanned for one insertion; fewer for a part with few orientations.
constexpr int kScans = 140;
constexpr int kScansOfOneTurn = 30;
// Poses kept, further scans near them at orientations this many radians off, and settling.
constexpr int kPool = 3;
constexpr int kRefinements = 70;
constexpr double kWobble = 0.15;
constexpr int kSettlingIterations = 9;
// The shares of orientations that are square to the axes, and to another body.
constexpr double kSquareShare = 0.45;
constexpr double kAlignedShare = 0.2;
// How often a part is laid flat against a wall that is within this share of its radius.
constexpr double kRestShare = 0.6;
constexpr double kRestReach = 0.8;
// How far from a given point windows are centred, as a share of the part's radius.
constexpr double kNear = 0.2;
constexpr int kNoBound = std::numeric_limits<int>::max();

}  // namespace

Quat Inserter::ProposeTurn(int body) {
  const Body& own = scene_[body];
  const std::vector<Quat>& square = stencils_.Of(own).posture.Square();
  const Quat& turn = square[random_.Below(square.size())];
  const double choice = random_.Uniform();
  if (!TurnsSmoothly(own.form->rotation) || choice < kSquareShare) return turn;
  if (choice < kSquareShare + kAlignedShare) {
    // Square to another body.
    const Body& other = scene_[random_.Below(scene_.size())];
    if (other.present && other.form->rotation == own.form->rotation) {
      return other.pose.rotation * stencils_.Of(other).posture.Square()[0].conjugate() * turn;
    }
  }
  return AnyTurn(own.form->rotation, random_);
}

std::optional<Quat> Inserter::ProposeRest(int body, const Vec3& around) {
  const Body& own = scene_[body];
  const Soles& soles = stencils_.Of(own).soles;
  if (own.form->rotation != Rotation::kFree || soles.Empty() || !random_.Chance(kRestShare)) {
    return std::nullopt;
  }
  const Container& container = scene_.problem().container;
  const double scale = container.Scale(scene_.unknowns);
  const FlatWall* chosen = nullptr;
  int near = 0;
  for (const FlatWall& wall : container.flat_walls) {
    const double gap = scale * wall.offset.At(scene_.unknowns) - wall.normal.dot(around);
    if (gap < kRestReach * own.form->radius && random_.Below(++near) == 0) chosen = &wall;
  }
  if (chosen == nullptr) return std::nullopt;
  return soles.Lay(chosen->normal, random_);
}

Vec3 Inserter::ProposePosition(int body, const Insertion& insertion) {
  const Aabb& bounds = map_.bounds();
  Aabb box(bounds.min() + region.min().cwiseProduct(bounds.sizes()),
           bounds.min() + region.max().cwiseProduct(bounds.sizes()));
  if (insertion.near) {
    const Vec3 reach = Vec3::Constant(kNear * scene_[body].form->radius);
    box = Aabb(*insertion.near - reach, *insertion.near + reach);
  }
  Vec3 point;
  for (int axis = 0; axis < 3; ++axis)
    point[axis] = random_.Uniform(box.min()[axis], box.max()[axis]);
  return point;
}

bool Inserter::Alike(int body, const Pose& a, const Pose& b, double strictness) {
  const double reach = 0.25 * strictness * scene_[body].form->radius;
  return (a.position - b.position).squaredNorm() < reach * reach &&
         stencils_.Of(scene_[body]).posture.Alike(a.rotation, b.rotation, 0.6 * strictness);
}

void Inserter::Try(int body, const Quat& turn, const Vec3& around, int width, int bound,
                   const Insertion& insertion) {
  const auto spot = map_.Scan(stencils_.Of(scene_[body]), turn, around, width, bound);
  if (!spot) return;
  const Candidate found{{spot->position, turn}, spot->cost};
  if (insertion.avoid && Alike(body, found.pose, *insertion.avoid, 1)) return;
  const auto twin = std::find_if(pool_.begin(), pool_.end(), [&](const Candidate& known) {
    return Alike(body, found.pose, known.pose, 1);
  });
  if (twin != pool_.end()) {
    if (twin->cost <= found.cost) return;
    pool_.erase(twin);
  }
  const auto worse = [&](const Candidate& known) { return known.cost > found.cost; };
  pool_.insert(std::find_if(pool_.begin(), pool_.end(), worse), found);
  if (std::ssize(pool_) > kPool) pool_.pop_back();
}

void Inserter::Sample(int body, const Insertion& insertion) {
  const Body& own = scene_[body];
  const auto turns = static_cast<int>(stencils_.Of(own).posture.Square().size());
  int scans = kScans;
  if (!TurnsSmoothly(own.form->rotation)) {
    scans = std::min(scans, (insertion.near ? 4 : kScansOfOneTurn) * turns);
  }
  pool_.clear();
  for (int scan = 0; scan < scans; ++scan) {
    const int bound = std::ssize(pool_) < kPool ? kNoBound : pool_.back().cost;
    if (bound == 0) break;
    const Vec3 around = ProposePosition(body, insertion);
    const std::optional<Quat> rest = ProposeRest(body, around);
    Try(body, rest ? *rest : ProposeTurn(body), around, 8, bound, insertion);
  }
  if (!TurnsSmoothly(own.form->rotation)) return;
  for (int scan = 0; scan < kRefinements && !pool_.empty(); ++scan) {
    const Candidate parent = pool_[scan % pool_.size()];
    if (parent.cost == 0) break;
    const Quat turn = Wobble(own.form->rotation, kWobble, random_) * parent.pose.rotation;
    Try(body, turn, parent.pose.position, 4, parent.cost, insertion);
  }
}

std::optional<double> Inserter::SettleBest(int body, const Insertion& insertion) {
  const Relaxation alone{.rules = {.skin = 0.2, .precision = 0.02}, .remember = false};
  Stopping stopping{.iterations = kSettlingIterations, .share = 0.05, .optimism = 0.3};
  std::optional<Pose> best;
  for (const Candidate& candidate : pool_) {
    scene_.Jump(body, candidate.pose);
    relaxer_.Relax({&body, 1}, alone, stopping);
    const Pose& pose = scene_[body].pose;
    double cost = relaxer_.Energy();
    for (const Touch& touch : relaxer_.Touches()) cost += kBoundCharge * touch.bound;
    if (best && cost >= stopping.cutoff) continue;
    if (insertion.avoid && Alike(body, pose, *insertion.avoid, 0.4)) continue;
    best = pose;
    stopping.cutoff = cost;
    touches_ = relaxer_.Touches();
    if (stopping.cutoff == 0) break;
  }
  if (!best) {
    scene_.Remove(body);
    return std::nullopt;
  }
  scene_.Jump(body, *best);
  return stopping.cutoff;
}

std::optional<double> Inserter::Insert(int body, const Insertion& insertion) {
  map_.Update(scene_);
  Sample(body, insertion);
  // The part may be too large for the map in every orientation tried. Settling can still turn it.
  for (int missing = pool_.empty() ? kPool : 0; missing > 0; --missing) {
    const Quat turn = ProposeTurn(body);
    pool_.push_back({{ProposePosition(body, insertion), turn}, kNoBound});
  }
  return SettleBest(body, insertion);
}

}  // namespace phinest::search
