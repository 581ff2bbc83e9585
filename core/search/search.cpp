#include "search/search.hpp"

#include "search/side_run.hpp"
#include "search/tiling.hpp"

namespace phinest::search {
namespace {

// Fewer parts than this are searched as a whole.
constexpr int kFewestToTile = 150;
constexpr std::array<double, 2> kPartsInACell{24, 45};
// The share of the budget for the anneal that gives the slider its start. With several unknowns it
// is longer, since annealing is the better at finding the box's proportions.
constexpr double kOpening = 0.04, kLongOpening = 0.4;
// From this share on, each new best layout gets the exact finish.
constexpr double kClosing = 0.85;

// A short anneal, then the slider; and annealing again if the slider can find no smaller box to
// try.
class Sliding final : public Search {
 public:
  Sliding(const Problem& problem, Run& run, Finisher finisher)
      : run_(run),
        problem_(problem),
        opening_run_(problem, run, problem.unknowns.size() > 1 ? kLongOpening : kOpening,
                     [&run](const Layout& layout) { return run.Offer(layout); }),
        opening_(MakeShrinker(
            problem, opening_run_, [](const Layout&) {}, false)),
        rest_(MakeShrinker(problem, run, finisher, true)),
        finisher_(std::move(finisher)) {}

  bool Step() override {
    if (opening_run_.Progress() < 1) return opening_->Step();
    if (opening_) {
      opening_.reset();
      slider_ = MakeSlider(problem_, run_);
    }
    if (slider_ && !slider_->Step()) slider_.reset();
    if (slider_ && run_.Progress() >= kClosing && finished_ != RankOf(problem_, *run_.Best())) {
      finisher_(Layout(*run_.Best()));
      finished_ = RankOf(problem_, *run_.Best());
    }
    return slider_ || rest_->Step();
  }

 private:
  Run& run_;
  const Problem& problem_;
  SideRun opening_run_;
  std::unique_ptr<Search> opening_, slider_, rest_;
  Finisher finisher_;
  std::optional<Rank> finished_;
};

}  // namespace

std::unique_ptr<Search> MakeSearch(const Problem& problem, Run& run, Finisher finisher) {
  if (problem.HasFixedContainer()) return MakeFiller(problem, run);
  int count = 0;
  for (const Part& part : problem.parts) count += part.count;
  if (count >= kFewestToTile) {
    // Islands prefer cells of different sizes, but all of them tile or none does.
    for (const int choice : {run.Island(), run.Island() + 1}) {
      if (auto tiling = Tiling::Of(problem, kPartsInACell[choice % 2])) {
        return MakeTiler(problem, run, std::move(*tiling), std::move(finisher));
      }
    }
  }
  if (SuitsSlider(problem)) {
    return std::make_unique<Sliding>(problem, run, std::move(finisher));
  }
  return MakeShrinker(problem, run, std::move(finisher), run.Resumed());
}

}  // namespace phinest::search
