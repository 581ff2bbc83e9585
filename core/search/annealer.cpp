#include "search/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "search/sizing.hpp"

namespace phinest::search {
namespace {

// The pressure falls geometrically between these multiples of the parts' summed squared sizes,
// which compress a dense layout by about 15% and 2%.
constexpr double kFirstPressure = 0.04;
constexpr double kLastPressure = 0.004;
// The temperature falls linearly between these multiples of one part's share of the volume. Parts
// that have no free turn to absorb a misfit need more of it.
struct Cooling {
  double first, last;
  double At(double phase) const { return first * (1 - phase) + last * phase; }
};
constexpr Cooling kTurningFreely{0.3, 0.02}, kOtherwise{1, 0.05};
// The pressure changes this many times.
constexpr int kStages = 40;
// The work counted for a hop besides its evaluations, so that even hops that do nothing use some.
constexpr int kHopOverhead = 50;

// A part's radius, or twice its thickness if that is less: pressure must not crush a plate.
double SizeOf(const Part& part, const Form& form) {
  double width = kInfinity;
  const Piece& envelope = part.solid.envelope;
  const std::vector<Plane> planes = EnclosingPlanes(envelope);
  for (std::size_t k = 0; k < planes.size(); k += 1 + planes.size() / 64) {
    width = std::min(width, planes[k].offset + envelope.Reach(-planes[k].normal));
  }
  return std::min(form.radius + part.clearance.parts / 2, 2 * (width + part.clearance.parts));
}

}  // namespace

Annealer::Annealer(Stock& stock, const Unknowns& unknowns, std::function<bool()> interrupted)
    : shop_(stock, unknowns), interrupted_(std::move(interrupted)) {}

void Annealer::Prepare() {
  const Scene& scene = shop_.scene;
  const Problem& problem = scene.problem();
  std::vector<double> sizes(problem.parts.size()), bulks(problem.parts.size());
  stiffness_ = 0;
  int parts = 0, turning = 0;
  for (int body = 0; body < scene.size(); ++body) {
    const int part = scene[body].part;
    if (part < 0) continue;
    if (sizes[part] == 0) {
      sizes[part] = SizeOf(problem.parts[part], *scene[body].form);
      bulks[part] = Bulk(problem, part);
    }
    stiffness_ += sizes[part] * sizes[part];
    ++parts;
    if (scene[body].form->rotation == Rotation::kFree) ++turning;
    if (!scene[body].present) waiting_.push_back(body);
  }
  free_share_ = static_cast<double>(turning) / std::max(parts, 1);
  std::stable_sort(waiting_.begin(), waiting_.end(),
                   [&](int a, int b) { return bulks[scene[a].part] < bulks[scene[b].part]; });
  prepared_ = true;
}

double Annealer::PressureAt(double phase) const {
  return softness * stiffness_ * kFirstPressure * std::pow(kLastPressure / kFirstPressure, phase);
}

void Annealer::Advance(double phase, std::uint64_t work) {
  if (!prepared_) Prepare();
  const std::uint64_t end = Work() + work;
  for (; !waiting_.empty(); waiting_.pop_back()) {
    if (Work() >= end + kQuantum) return;
    shop_.inserter.Insert(waiting_.back(), {});
  }
  if (!hopper_) hopper_.emplace(shop_);
  // Pressing a large layout is costly, and must leave most of the work to the hops.
  const auto stage = static_cast<int>(phase * kStages);
  const std::uint64_t since = Work() - pressed_at_;
  if (!Ready() || (stage != stage_ && since > 4 * press_work_) ||
      since > 200 * (press_work_ + kQuantum)) {
    const std::uint64_t before = Work();
    if (team != nullptr) hopper_->Confine(team->Meet(shop_.scene));
    hopper_->Press(PressureAt(phase), Ready() ? 40 : 150, interrupted_);
    stage_ = stage;
    pressed_at_ = Work();
    press_work_ = pressed_at_ - before;
  }
  const double temperature =
      std::lerp(kOtherwise.At(phase), kTurningFreely.At(phase), free_share_) / shop_.scene.size();
  while (Work() < end) {
    hopper_->Hop(temperature);
    idle_work_ += kHopOverhead;
  }
}

Released Annealer::Harvest(ReleaseOptions options, bool resize) {
  options.pressure = hopper_->pressure();
  options.interrupted = interrupted_;
  Released released = Release(shop_, resize ? &hopper_->goal() : nullptr, options);
  release_work_ += released.work;
  return released;
}

void Annealer::Uproot(std::vector<int> bodies) {
  std::erase_if(bodies, [&](int body) { return !hopper_->Hops(body); });
  if (bodies.empty()) return;
  Scene& scene = shop_.scene;
  for (const int body : bodies) scene.Remove(body);
  // Slack of a few parts' room, spread by a relaxation at almost no pressure.
  const double slack = std::min(0.4, 0.1 + 4.0 * static_cast<double>(bodies.size()) / scene.size());
  const Goal& goal = hopper_->goal();
  double exponents = 0;
  for (const Goal::Term& term : goal.terms) exponents += term.exponent;
  const double growth = slack / exponents;
  for (const int body : scene.Movables()) {
    Pose pose = scene[body].pose;
    for (const Goal::Term& term : goal.terms) {
      pose.position += growth * (term.drift + term.stretch.cwiseProduct(scene[body].pose.position));
    }
    scene.Slide(body, pose);
  }
  for (double& unknown : scene.unknowns) unknown *= 1 + growth;
  waiting_ = std::move(bodies);
  stage_ = -1;
}

}  // namespace phinest::search
