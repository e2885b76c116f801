#pragma once

#include <string>
#include <vector>

#include "data.hpp"
#include "models.hpp"
#include "synthgraph/workflow/generate.hpp"

namespace bench {

/// One row of a table: a model of the catalogue, and how it is fitted.
struct catalogue_row {
  const sg::model_entry* entry;
  sg::contender how;

  template <sg::dataset_type Data>
  [[nodiscard]] sg::any_model fit(const Data& real, sg::seed from) const {
    return entry->fit(real, from, how.fit_with);
  }
};

/// Every way to fit a model that makes such data. The models are the command's own, as it
/// was compiled.
inline std::vector<catalogue_row> catalogue_rows(sg::data_kind makes) {
  std::vector<catalogue_row> rows;
  for (const sg::model_entry& entry : sg::front::models())
    for (const sg::contender& how : entry.summary().contenders)
      if (entry.summary().makes == makes) rows.push_back({&entry, how});
  return rows;
}

}  // namespace bench
