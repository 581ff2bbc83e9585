// The search for the least container, in rounds of annealing. The first round is short, for an
// early result. Rounds then start afresh for as long as the budget holds several of them, and the
// last one takes what is left. In its second half an island that has fallen behind continues from
// the best layout of any island, so the islands act as a population. With many parts the islands
// share the last round instead, as a team.
#include <algorithm>

#include "search/annealer.hpp"
#include "search/search.hpp"
#include "search/shelves.hpp"
#include "search/sizing.hpp"

namespace phinest::search {
namespace {

// The work of a full round for N parts is this times N^4; of the first round, at most this times N.
constexpr double kFullRound = 100;
constexpr double kFirstRound = 2.5e4;
// How much rounds differ, in the logarithms of the first proportions and of the pressure, for one
// part. Both spreads fall as the parts become more.
constexpr double kProportionSpread = 2.2;
constexpr double kSoftnessSpread = 6;
// Between two harvests lies at least this many times the work of one.
constexpr double kWorkForAHarvest = 14;
// How far a layout may be behind the best at the start of a round, in log(volume); 0 at its end.
constexpr double kLeeway = 0.04;
// The phases from which parts that stay caught are uprooted, and a better layout is adopted.
constexpr double kUprootAfter = 0.4;
constexpr double kAdoptAfter = 0.5;
// The first container has this many times the parts' bulk, so that none start caught in each other.
constexpr double kStartingRoom = 1.7;
// A layout within this of the best, in log(volume), is finished precisely.
constexpr double kContender = 0.004;
// From this many parts on the islands form a team, whose members report this often in a run.
constexpr int kFewestForATeam = 121;
constexpr double kReports = 160;

class Shrinker final : public Search {
 public:
  Shrinker(const Problem& problem, Run& run, Finisher finisher, bool resume)
      : problem_(problem),
        run_(run),
        finisher_(std::move(finisher)),
        stock_(problem, run.Seed()),
        resumed_(resume) {
    for (int part = 0; part < static_cast<int>(problem.parts.size()); ++part) {
      count_ += problem.parts[part].count;
      bulk_ += problem.parts[part].count * Bulk(problem, part);
    }
  }

  bool Step() override {
    if (!started_) {
      started_ = true;
      resumed_ &= run_.Best() != nullptr;
      origin_ = progress_ = run_.Progress();
      if (!resumed_) Construct();
      return true;
    }
    const double progress = run_.Progress();
    stride_ = progress - progress_;
    progress_ = progress;
    if (!annealer_) BeginRound();
    const double phase = Phase();
    const double work = std::min<double>(round_work_ / 8, Annealer::kQuantum);
    annealer_->Advance(first_phase_ + (1 - first_phase_) * phase, static_cast<std::uint64_t>(work));
    if (!annealer_->Ready()) return true;
    if (phase >= 1) {
      EndRound();
    } else if (HarvestIsDue(phase)) {
      Harvest(phase);
    }
    return true;
  }

  std::vector<double> Emigrate() override {
    if (!team_ || !annealer_->Ready() || progress_ < next_report_) return {};
    next_report_ = progress_ + 1 / kReports;
    return team_->Report(annealer_->scene());
  }

  void Immigrate(const std::vector<double>& message) override {
    if (!team_) return;
    if (const std::optional<Layout> joined = team_->Hear(problem_, message)) StartFrom(*joined);
  }

 private:
  // The bodies of the copies that are not locked.
  std::vector<int> AddCopies(Scene& scene) const {
    std::vector<int> bodies;
    for (int part = 0; part < static_cast<int>(problem_.parts.size()); ++part) {
      const Part& given = problem_.parts[part];
      for (auto copy = static_cast<int>(given.locked.size()); copy < given.count; ++copy) {
        bodies.push_back(scene.Add(part));
      }
    }
    return bodies;
  }

  void Construct() {
    Workshop shop(stock_, UnknownsFor(problem_, Unknowns(problem_.unknowns.size(), 1), bulk_));
    shop.scene.AddLocked();
    if (ShelveAndSize(shop, AddCopies(shop.scene))) run_.Offer(shop.scene.ToLayout());
  }

  void Start(const Unknowns& unknowns) {
    if (annealer_) spent_ += static_cast<double>(annealer_->Work());
    annealer_ = std::make_unique<Annealer>(stock_, unknowns, [this] { return run_.OutOfTime(); });
    annealer_->team = team_.get();
    annealer_->scene().AddLocked();
  }

  void StartFrom(const Layout& layout) {
    Start(layout.unknowns);
    annealer_->scene().AddPlaced(layout, 0);
  }

  void StartAfresh() {
    Unknowns proportions(problem_.unknowns.size());
    const double spread = kProportionSpread / count_;
    for (double& proportion : proportions) proportion = std::exp(spread * stock_.random.Normal());
    Start(UnknownsFor(problem_, proportions, kStartingRoom * bulk_));
    AddCopies(annealer_->scene());
  }

  // Then one relaxation of the whole is a noticeable share of the budget.
  bool IsLarge() const { return count_ > 200; }

  double Work() const { return spent_ + (annealer_ ? static_cast<double>(annealer_->Work()) : 0); }

  // The share of the budget that this much work will take.
  double Cost(double work) const { return Work() > 0 ? work * (progress_ - origin_) / Work() : 0; }

  // Where a round must end to leave room for its last harvest.
  double Deadline() const {
    const double harvest = harvest_work_ > 0 ? harvest_work_ : 8000.0 * count_;
    return 1 - std::clamp(Cost((IsLarge() ? 1.7 : 5) * harvest), 0.02, 0.6) -
           std::min(2 * stride_, 0.1);
  }

  void BeginRound() {
    const double full = kFullRound * std::pow(count_, 4);
    const double left = Deadline() - progress_;
    round_start_ = progress_;
    round_work_ = rounds_ == 0 && !IsLarge() ? std::min(full, kFirstRound * count_) : full;
    last_ = (rounds_ > 0 || IsLarge()) && (Work() == 0 || Cost(2 * round_work_) > left);
    if (last_) round_work_ = kInfinity;
    const bool brief = rounds_ > 0 && left < 0.25;
    const bool reheat = run_.Best() != nullptr &&
                        ((brief && last_) || (resumed_ && rounds_ < 2) || rounds_ % 4 == 3);
    first_phase_ = !reheat ? 0 : left < 0.05 || IsLarge() ? 0.8 : stock_.random.Uniform(0.2, 0.6);
    if (last_ && count_ >= kFewestForATeam && run_.Islands() > 1) {
      team_ = std::make_unique<Team>(run_.Island(), run_.Islands(), stock_.random.Uniform(0, 0.9));
    }
    if (reheat) {
      StartFrom(*run_.Best());
    } else {
      StartAfresh();
    }
    // Few parts have few layouts, and which one a pressure favours cannot be foreseen.
    if (!last_ && rounds_ > 0)
      annealer_->softness =
          std::exp(stock_.random.Uniform(-kSoftnessSpread / std::sqrt(count_), 0.5));
    work_at_start_ = Work();
    next_harvest_ = 0;
    ++rounds_;
  }

  double Phase() const {
    const double span = Deadline() - round_start_;
    const double by_budget = span > 0 ? (progress_ - round_start_) / span : 1;
    return std::min(1.0, std::max((Work() - work_at_start_) / round_work_, by_budget));
  }

  bool HarvestIsDue(double phase) const {
    if (Work() - harvested_at_ < kWorkForAHarvest * harvest_work_) return false;
    return phase >= next_harvest_ && (last_ || rounds_ == 1 || (phase > 0.5 && count_ > 6));
  }

  double BestGoal() const {
    return run_.Best() == nullptr ? kInfinity
                                  : annealer_->hopper().goal().At(run_.Best()->unknowns);
  }

  // Releases the layout and offers it. Returns how far it is behind the best, or infinity.
  double Reap(double leeway) {
    const double before = Work();
    const double best = BestGoal();
    const Released released = annealer_->Harvest({.precision = IsLarge() ? 5e-4 : 1e-4,
                                                  .iterations = IsLarge() ? 80 : 150,
                                                  .cutoff = best + leeway});
    harvested_at_ = Work();
    harvest_work_ = harvested_at_ - before;
    caught_ = released.caught;
    const double behind = annealer_->hopper().goal().At(released.layout.unknowns) - best;
    // With no layout yet, even an invalid one is offered: it will explain the failure.
    if (released.clear || run_.Best() == nullptr) run_.Offer(released.layout);
    return released.clear ? behind : kInfinity;
  }

  void Harvest(double phase) {
    next_harvest_ = phase + (last_ ? 0.02 : 0.2);
    const double leeway = kLeeway * (1 - phase);
    const bool hopeful = annealer_->hopper().Foreseen() < BestGoal() + leeway;
    const double behind = hopeful ? Reap(leeway) : kInfinity;
    if (hopeful && !caught_.empty() && phase > kUprootAfter) {
      if (++caught_harvests_ >= 2) {
        annealer_->Uproot(caught_);
        caught_harvests_ = 0;
      }
      return;
    }
    caught_harvests_ = 0;
    const bool near_enough = BestGoal() < annealer_->hopper().Foreseen() + 0.05;
    const bool may_adopt = last_ && !team_ && phase > kAdoptAfter && run_.Best() != nullptr;
    if (may_adopt && behind > leeway && near_enough) StartFrom(*run_.Best());
  }

  void EndRound() {
    const double behind = Reap(kContender);
    if (!caught_.empty() && repairs_ < 2 && annealer_->hopper().Foreseen() < BestGoal()) {
      ++repairs_;
      annealer_->Uproot(caught_);
      return;
    }
    repairs_ = 0;
    if (behind < kContender && !IsLarge()) {
      const Released released =
          annealer_->Harvest({.precision = kTargetViolation, .iterations = 500});
      if (released.clear && run_.Offer(released.layout)) finisher_(released.layout);
    }
    spent_ += static_cast<double>(annealer_->Work());
    annealer_.reset();
    team_.reset();
  }

  const Problem& problem_;
  Run& run_;
  Finisher finisher_;
  Stock stock_;
  bool resumed_;
  int count_ = 0;
  double bulk_ = 0;
  bool started_ = false;
  // The run's progress at the first step and at this one, and its change since the last.
  double origin_ = 0, progress_ = 0, stride_ = 0;
  // The work of the annealers that have ended.
  double spent_ = 0;

  std::unique_ptr<Team> team_;
  double next_report_ = 0;
  std::unique_ptr<Annealer> annealer_;
  int rounds_ = 0;
  bool last_ = false;
  double round_start_ = 0, work_at_start_ = 0, round_work_ = 0, first_phase_ = 0;
  double next_harvest_ = 0, harvested_at_ = 0, harvest_work_ = 0;
  std::vector<int> caught_;
  int caught_harvests_ = 0, repairs_ = 0;
};

}  // namespace

std::unique_ptr<Search> MakeShrinker(const Problem& problem, Run& run, Finisher finisher,
                                     bool resume) {
  return std::make_unique<Shrinker>(problem, run, std::move(finisher), resume);
}

}  // namespace phinest::search
