import pickle

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from allocation.engine import NoAssignment, allocate, check_promises


@pytest.mark.parametrize("seed", range(100))
def test_a_hall_set_explains_exactly_the_shortage(seed):
    random = np.random.default_rng(seed)
    rows = int(random.integers(1, 40))
    allowed = random.random((rows, rows + seed % 3)) < random.uniform(1, 6) / rows
    unhoused = (maximum_bipartite_matching(csr_array(allowed), "column") < 0).sum()
    try:
        check_promises(allowed)
    except NoAssignment as error:
        assert len(error.rows) - len(error.apartments) == unhoused > 0
        assert error.apartments == np.flatnonzero(allowed[error.rows].any(axis=0)).tolist()
    else:
        assert unhoused == 0


def test_it_names_those_who_compete_and_nobody_else():
    allowed = [[0, 1, 0], [1, 1, 1], [0, 1, 0]]
    with pytest.raises(NoAssignment, match=r"Ann, Cat compete for only 1 new: N2\.") as caught:
        allocate(np.ones((3, 3)), None, None, allowed, 0, ["Ann", "Bob", "Cat"], ["N1", "N2", "N3"])
    carried = pickle.loads(pickle.dumps(caught.value))
    assert (carried.rows, carried.apartments) == ([0, 2], [1])


def test_a_row_with_no_apartment_at_all():
    with pytest.raises(NoAssignment, match="no new apartment keeps those made to B"):
        check_promises([[True, True], [False, False]], "AB")
