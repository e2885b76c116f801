// A clang-tidy plugin that keeps the checks out of system headers. Whatever they find there is thrown away,
// yet the search through Boost, Eigen and the standard library takes most of their time.
#include <vector>

#include <clang-tidy/ClangTidyCheck.h>
#include <clang-tidy/ClangTidyModule.h>
#include <clang-tidy/ClangTidyModuleRegistry.h>

namespace {

class own_code_only : public clang::tidy::ClangTidyCheck {
 public:
  using ClangTidyCheck::ClangTidyCheck;

  void registerMatchers(clang::ast_matchers::MatchFinder* finder) override {
    finder->addMatcher(clang::ast_matchers::translationUnitDecl(), this);
  }

  /// The unit is matched before anything in it, so the narrower scope holds for every check.
  void check(const clang::ast_matchers::MatchFinder::MatchResult& match) override {
    const clang::SourceManager& sources = *match.SourceManager;
    std::vector<clang::Decl*> own;
    for (clang::Decl* const declared : match.Context->getTranslationUnitDecl()->decls()) {
      const clang::SourceLocation place = sources.getExpansionLoc(declared->getLocation());
      if (place.isValid() && !sources.isInSystemHeader(place)) own.push_back(declared);
    }
    match.Context->setTraversalScope(own);
  }
};

class own_module : public clang::tidy::ClangTidyModule {
 public:
  void addCheckFactories(clang::tidy::ClangTidyCheckFactories& factories) override {
    factories.registerCheck<own_code_only>("synthgraph-own-code-only");
  }
};

const clang::tidy::ClangTidyModuleRegistry::Add<own_module> registered{"synthgraph", "Skips system headers."};

}  // namespace
