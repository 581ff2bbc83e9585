#include "search/hopper.hpp"

#include <algorithm>

namespace phinest::search {
namespace {

// The balance is soft during the hops, or no heavy part could move.
constexpr double kBalanceWeight = 2;
// A pair's energy is ordinary up to this many times (pressure / summed radii)^2. Beyond that the
// parts are probably caught in each other, and the excess is charged this many times more.
constexpr double kOrdinary = 20;
constexpr double kDeepCharge = 10;

// How often a hop takes a body that is caught, and the most pressed of one and its rivals.
constexpr double kSuspectShare = 0.15;
constexpr double kPressedShare = 0.5;
constexpr int kRivals = 5;
// How often it swaps two bodies; and how often a single one goes anywhere, and not just to another
// pose in its place, of which only a body that turns freely has many.
struct Shares {
  double swap, far;
};
constexpr Shares kTurningFreely{0.5, 0.2}, kOtherwise{0.3, 0.62};
// Bodies that swap are within this logarithm of the ratio of their bulks.
constexpr double kSimilarBulk = 1.3;
// A smaller body that bears this share of the new overlap is moved too.
constexpr double kEjectAbove = 0.2;

// The shares of trials that go on to the first relaxation and to the second.
constexpr double kFirstGate = 0.5;
constexpr double kSecondGate = 0.3;
// The bodies and iterations of the first.
constexpr int kFirstRing = 12;
constexpr int kFirstIterations = 15;
// The second takes the whole layout and the container, up to this size; else a wider ring.
constexpr int kMostToRelaxWhole = 120;
constexpr int kSecondRing = 30;
constexpr int kSecondIterations = 25;
// It gives up when this many times its recent gain would not reach acceptance, and ends when that
// gain is below this many units.
constexpr double kOptimism = 4;
constexpr double kNegligible = 0.08;

}  // namespace

// Robbins and Monro's estimate of a quantile, on a scale that is logarithmic for large values.
bool Hopper::Gate::Passes(double value, double share) {
  const bool passes = std::asinh(value) < level_;
  level_ += 0.15 * (passes ? share - 1 : share);
  return passes || value < 0;
}

Hopper::Hopper(Workshop& shop)
    : shop_(shop),
      goal_(shop.scene.problem(), shop.scene.unknowns),
      everyone_(PartsIn(shop.scene)),
      movables_(shop.scene.Movables()),
      relaxes_whole_(std::ssize(movables_) <= kMostToRelaxWhole),
      pull_(shop.scene.size()),
      gates_(std::min<std::size_t>(shop.scene.problem().parts.size(), 64)) {}

void Hopper::Confine(Territory territory) {
  movables_ = std::move(territory.bodies);
  shop_.inserter.region = territory.region;
}

bool Hopper::Hops(int body) const {
  return std::binary_search(movables_.begin(), movables_.end(), body);
}

double Hopper::Charge(const Touch& touch) const {
  return touch.energy + kDeepCharge * std::max(0.0, touch.energy - ordinary_) +
         kBoundCharge * touch.bound;
}

double Hopper::Charged() {
  double sum = 0;
  for (const Touch& touch : shop_.relaxer.Touches()) sum += Charge(touch);
  return sum + shop_.relaxer.SharedEnergy();
}

void Hopper::AcceptAll() {
  energy_ = shop_.relaxer.Energy();
  score_ = goal_.At(shop_.scene.unknowns) + Charged() / pressure_;
  shop_.ledger.Enter(everyone_, shop_.relaxer.Touches());
  suspects_.clear();
  for (const Touch& touch : shop_.relaxer.Touches()) {
    if (Charge(touch) < touch.energy + 3 * unit_) continue;
    for (const int body : {touch.body, touch.other}) {
      if (Hops(body)) suspects_.push_back(body);
    }
  }
}

void Hopper::Press(double pressure, int iterations, const std::function<bool()>& interrupted) {
  pressure_ = pressure;
  unit_ = 0.1 * pressure / static_cast<double>(everyone_.size());
  if (shop_.scene.problem().container.kind == ContainerKind::kIntersection &&
      goal_.terms.size() > 1) {
    goal_ = Goal(shop_.scene.problem(), shop_.scene.unknowns);
  }
  shop_.relaxer.Relax(
      everyone_, {.goal = &goal_, .pressure = pressure, .balance_weight = kBalanceWeight},
      {.iterations = iterations, .gain = 1e-5 * pressure, .interrupted = interrupted});
  double radii = 0;
  for (const int body : everyone_) radii += shop_.scene[body].form->radius;
  ordinary_ = kOrdinary * pressure * pressure / (radii * radii);
  AcceptAll();
}

double Hopper::BulkOf(int body) const {
  return shop_.scene.problem().parts[shop_.scene[body].part].solid.envelope.mass.volume;
}

// Often a body that is caught; else any, with a leaning to those that are pressed.
int Hopper::PickBody() {
  Random& random = shop_.stock.random;
  if (!suspects_.empty() && random.Chance(kSuspectShare))
    return suspects_[random.Below(suspects_.size())];
  int body = movables_[random.Below(movables_.size())];
  for (int rivals = random.Chance(kPressedShare) ? kRivals : 0; rivals > 0; --rivals) {
    const int rival = movables_[random.Below(movables_.size())];
    if (shop_.ledger.EnergyOf(rival) > shop_.ledger.EnergyOf(body)) body = rival;
  }
  return body;
}

// A body of another kind and about the same size, or -1.
int Hopper::PickPartner(int body) {
  const Scene& scene = shop_.scene;
  Random& random = shop_.stock.random;
  for (int attempt = 0; attempt < 20; ++attempt) {
    const int other = movables_[random.Below(movables_.size())];
    if (scene[other].part == scene[body].part) continue;
    if (std::abs(std::log(BulkOf(other) / BulkOf(body))) < kSimilarBulk * random.Uniform(0.2, 1))
      return other;
  }
  return -1;
}

bool Hopper::Reinsert(int body, const Insertion& insertion) {
  const std::optional<double> energy = shop_.inserter.Insert(body, insertion);
  if (!energy) return false;
  freed_.push_back(body);
  const std::vector<Touch>& touches = shop_.inserter.touches();
  new_touches_.insert(new_touches_.end(), touches.begin(), touches.end());
  return true;
}

bool Hopper::Propose() {
  Scene& scene = shop_.scene;
  Random& random = shop_.stock.random;
  freed_.clear();
  new_touches_.clear();
  int body = PickBody();
  const Shares shares = scene[body].form->rotation == Rotation::kFree ? kTurningFreely : kOtherwise;
  int other = random.Chance(shares.swap) ? PickPartner(body) : -1;
  if (other < 0) {
    const Pose old = scene[body].pose;
    scene.Remove(body);
    if (random.Chance(shares.far)) return Reinsert(body, {.avoid = old});
    return Reinsert(body, {.near = old.position, .avoid = old});
  }
  if (scene[other].form->radius > scene[body].form->radius) std::swap(body, other);
  const Pose first = scene[body].pose, second = scene[other].pose;
  scene.Remove(body);
  scene.Remove(other);
  return Reinsert(body, {.near = second.position, .avoid = first}) &&
         Reinsert(other, {.near = first.position, .avoid = second});
}

// Moves elsewhere a smaller body that bears most of the overlap which the move has made.
void Hopper::Eject() {
  Scene& scene = shop_.scene;
  double total = 0;
  const Touch* deepest = nullptr;
  for (const Touch& touch : new_touches_) {
    total += touch.energy;
    if (deepest == nullptr || touch.energy > deepest->energy) deepest = &touch;
  }
  if (deepest == nullptr || deepest->other == Touch::kWalls) return;
  if (deepest->energy < kEjectAbove * total || deepest->energy < 5 * unit_) return;
  const auto freed = [&](int body) { return std::count(freed_.begin(), freed_.end(), body) > 0; };
  const int victim = freed(deepest->body) ? deepest->other : deepest->body;
  if (freed(victim) || !Hops(victim) || BulkOf(victim) > BulkOf(freed_[0])) return;
  std::erase_if(new_touches_,
                [&](const Touch& touch) { return touch.body == victim || touch.other == victim; });
  scene.Remove(victim);
  Reinsert(victim, {});
}

// Frees the bodies that press hardest on those already freed, now or before the move.
void Hopper::Surround(std::size_t most, const std::vector<Touch>& touches) {
  const std::size_t before = freed_.size();
  for (const int body : freed_) pull_[body] = kInfinity;
  const auto add = [&](int body, double energy) {
    if (body == Touch::kWalls || !shop_.scene[body].Movable()) return;
    if (pull_[body] == 0) freed_.push_back(body);
    pull_[body] += energy;
  };
  for (const Touch& touch : touches) {
    add(touch.body, touch.energy);
    add(touch.other, touch.energy);
  }
  for (std::size_t k = 0; k < before; ++k) {
    for (const Touch& touch : shop_.ledger.Of(freed_[k])) add(touch.other, touch.energy);
  }
  const auto first = freed_.begin() + static_cast<std::ptrdiff_t>(before);
  std::sort(first, freed_.end(),
            [&](int a, int b) { return std::pair(pull_[a], a) > std::pair(pull_[b], b); });
  for (const int body : freed_) pull_[body] = 0;
  freed_.resize(std::min(freed_.size(), std::max(most, before)));
}

// The charged energy that the freed bodies had before the trial.
double Hopper::ChargedBefore() {
  return shop_.ledger.Sum(freed_, [this](const Touch& touch) { return Charge(touch); });
}

bool Hopper::RelaxFreed(int iterations, double allowance) {
  return shop_.relaxer.Relax(freed_, {.rules = {.precision = 0.003}},
                             {.iterations = iterations,
                              .gain = 0.02 * unit_,
                              .cutoff = ChargedBefore() + allowance,
                              .optimism = kOptimism});
}

void Hopper::AcceptFreed() {
  energy_ += shop_.relaxer.Energy() -
             shop_.ledger.Sum(freed_, [](const Touch& touch) { return touch.energy; });
  score_ += (Charged() - ChargedBefore()) / pressure_;
  shop_.ledger.Enter(freed_, shop_.relaxer.Touches());
}

bool Hopper::Hop(double temperature) {
  Scene& scene = shop_.scene;
  Relaxer<float>& relaxer = shop_.relaxer;
  if (movables_.empty()) return false;
  scene.Mark();
  const auto reject = [&] {
    scene.Undo();
    return false;
  };
  if (!Propose()) return reject();
  Eject();
  const double allowance = -temperature * pressure_ * std::log(1 - shop_.stock.random.Uniform());
  std::array<Gate, 2>& gates = gates_[scene[freed_[0]].part % gates_.size()];
  const auto excess = [&](const std::vector<Touch>& touches) {
    double sum = -ChargedBefore() - allowance;
    for (const Touch& touch : touches) sum += touch.energy + kBoundCharge * touch.bound;
    return sum / unit_;
  };
  if (!gates[0].Passes(excess(new_touches_), kFirstGate)) return reject();

  Surround(kFirstRing, new_touches_);
  RelaxFreed(kFirstIterations, kInfinity);
  if (!gates[1].Passes(excess(relaxer.Touches()), kSecondGate)) return reject();
  const double change = Charged() - ChargedBefore();
  const bool balanced = scene.problem().balance.has_value();
  if (!balanced && change < allowance) {
    AcceptFreed();
    return true;
  }

  if (!relaxes_whole_) {
    Surround(kSecondRing, relaxer.Touches());
    const bool promising = RelaxFreed(kSecondIterations, allowance);
    if (!promising || Charged() - ChargedBefore() >= allowance) return reject();
    AcceptFreed();
    return true;
  }
  const double cutoff = score_ * pressure_ + allowance;
  const bool promising = relaxer.Relax(
      everyone_,
      {.rules = {.precision = 1e-3},
       .goal = &goal_,
       .pressure = pressure_,
       .balance_weight = kBalanceWeight},
      {.iterations = 300, .gain = kNegligible * unit_, .cutoff = cutoff, .optimism = kOptimism});
  if (!promising || goal_.At(scene.unknowns) * pressure_ + Charged() >= cutoff) return reject();
  AcceptAll();
  return true;
}

}  // namespace phinest::search
