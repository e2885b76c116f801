#pragma once

#include "synthgraph/models/classic/detail/block_descriptions.hpp"
#include "synthgraph/models/classic/detail/degree_descriptions.hpp"
#include "synthgraph/models/classic/detail/link_descriptions.hpp"
#include "synthgraph/models/classic/detail/recursive_descriptions.hpp"
#include "synthgraph/models/classic/detail/uniform_descriptions.hpp"

namespace synthgraph::detail {

described<gnp_description, gnm_description, grid_description, random_tree_description,
          barabasi_albert_description, holme_kim_description, watts_strogatz_description,
          rmat_description, kronecker_description, chung_lu_description, bter_description,
          dcsbm_description, mmsb_description>
    models_at(catalogue_place<6>);

}  // namespace synthgraph::detail
