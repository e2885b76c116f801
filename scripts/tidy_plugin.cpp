// The project's own checks for clang-tidy.
#include <optional>
#include <vector>

#include <clang-tidy/ClangTidyCheck.h>
#include <clang-tidy/ClangTidyModule.h>
#include <clang-tidy/ClangTidyModuleRegistry.h>

namespace {

/// Keeps all checks out of system headers. Whatever they find there is thrown away, yet
/// the search through Boost, Eigen and the standard library takes most of their time.
class own_code_only : public clang::tidy::ClangTidyCheck {
 public:
  using ClangTidyCheck::ClangTidyCheck;

  void registerMatchers(clang::ast_matchers::MatchFinder* finder) override {
    finder->addMatcher(clang::ast_matchers::translationUnitDecl(), this);
  }

  /// The unit is matched before anything in it, so the narrower scope holds for every
  /// check.
  void check(const clang::ast_matchers::MatchFinder::MatchResult& match) override {
    const clang::SourceManager& sources = *match.SourceManager;
    std::vector<clang::Decl*> own;
    for (clang::Decl* const declared : match.Context->getTranslationUnitDecl()->decls()) {
      const clang::SourceLocation place =
          sources.getExpansionLoc(declared->getLocation());
      if (place.isValid() && !sources.isInSystemHeader(place)) own.push_back(declared);
    }
    match.Context->setTraversalScope(own);
  }
};

/// One statement does one thing: it is no ternary, `&&`, `||` or comma, and hides no
/// assignment.
class plain_statements : public clang::tidy::ClangTidyCheck {
 public:
  using ClangTidyCheck::ClangTidyCheck;

  void registerMatchers(clang::ast_matchers::MatchFinder* finder) override {
    using namespace clang::ast_matchers;
    const auto branching = expr(
        anyOf(conditionalOperator(), binaryOperator(hasAnyOperatorName("&&", "||"))));
    const auto statement =
        expr(ignoringParenImpCasts(ignoringImplicit(branching.bind("branch"))));
    finder->addMatcher(compoundStmt(forEach(statement)), this);
    finder->addMatcher(ifStmt(eachOf(hasThen(statement), hasElse(statement))), this);
    finder->addMatcher(
        mapAnyOf(forStmt, cxxForRangeStmt, whileStmt).with(hasBody(statement)), this);
    finder->addMatcher(conditionalOperator(hasType(voidType())).bind("branch"), this);
    const auto onto_ternary = hasLHS(ignoringParenImpCasts(conditionalOperator()));
    finder->addMatcher(
        binaryOperator(isAssignmentOperator(), onto_ternary).bind("branch"), this);
    finder->addMatcher(
        binaryOperator(hasOperatorName(","), unless(hasParent(forStmt()))).bind("comma"),
        this);
    const auto whole_statement =
        anyOf(exprWithCleanups(), binaryOperator(hasOperatorName(",")));
    const auto inside = hasParent(expr(unless(whole_statement)));
    finder->addMatcher(binaryOperator(isAssignmentOperator(), inside).bind("assignment"),
                       this);
    finder->addMatcher(
        varDecl(has(binaryOperator(isAssignmentOperator()).bind("assignment"))), this);
  }

  /// Templates are checked as they are written, and not again for each use.
  [[nodiscard]] std::optional<clang::TraversalKind> getCheckTraversalKind()
      const override {
    return clang::TK_IgnoreUnlessSpelledInSource;
  }

  void check(const clang::ast_matchers::MatchFinder::MatchResult& match) override {
    complain(match, "branch", "write this choice with 'if'");
    complain(match, "comma", "write these as separate statements");
    complain(match, "assignment", "give this assignment a statement of its own");
  }

 private:
  void complain(const clang::ast_matchers::MatchFinder::MatchResult& match,
                const char* node, const char* advice) {
    const auto* const found = match.Nodes.getNodeAs<clang::Expr>(node);
    if (found == nullptr || found->getExprLoc().isMacroID()) return;
    // What was written against a release is never edited.
    if (match.SourceManager->getFilename(found->getExprLoc())
            .contains("/tests/released/"))
      return;
    diag(found->getExprLoc(), advice);
  }
};

class own_module : public clang::tidy::ClangTidyModule {
 public:
  void addCheckFactories(clang::tidy::ClangTidyCheckFactories& factories) override {
    factories.registerCheck<own_code_only>("synthgraph-own-code-only");
    factories.registerCheck<plain_statements>("synthgraph-plain-statements");
  }
};

const clang::tidy::ClangTidyModuleRegistry::Add<own_module> registered{
    "synthgraph", "The project's own checks."};

}  // namespace
