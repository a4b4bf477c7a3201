import gzip

import pytest
from matroidd import InvalidParameterError, Matroid, NotAMatroidError, ReadWarning


def test_a_file_of_many_is_read_one_by_one(tmp_path):
    path = tmp_path / "graphs.g6.gz"
    path.write_bytes(gzip.compress(b"Bw\nC~\n"))
    found = [(M.full_rank(), M.ordered_groundset(), len(list(M.bases()))) for M in Matroid.read_all(path)]
    assert [(rank, list(labels), count) for rank, labels, count in found] == [(2, [0, 1, 2], 3), (3, [*range(6)], 16)]


def test_a_bad_line_costs_that_line(tmp_path):
    path = tmp_path / "codes.txt"
    path.write_text("******\n*0000*\n0*****\n")
    with pytest.warns(ReadWarning, match="line 2"):
        assert [len(list(M.bases())) for M in Matroid.read_all(path, rank=2)] == [6, 5]
    with pytest.raises(NotAMatroidError, match="line 2"):
        list(Matroid.read_all(path, rank=2, strict=True))
    with pytest.raises(InvalidParameterError, match="rnak"):
        list(Matroid.read_all(path, rnak=2))
    with pytest.raises(FileNotFoundError):
        Matroid.read_all(tmp_path / "missing")


def test_the_reading_may_stop_early(tmp_path):
    path = tmp_path / "many.g6"
    path.write_text("C~\n" * 200_000)
    matroids = Matroid.read_all(path)
    assert next(matroids).size() == 6
    matroids.close()


def test_as_says_what_the_rows_are(tmp_path):
    path = tmp_path / "sets.txt.gz"
    path.write_bytes(gzip.compress(b"1 2\n1 3\n1 4\n2 3\n2 4\n"))
    with pytest.warns(ReadWarning, match="`as`"):
        assert Matroid.read(path).size() == 2
    assert len(list(Matroid.read(path, as_="bases").bases())) == 5
    assert [M.full_rank() for M in Matroid.read_all(path, as_="edges")] == [3]
    path.write_bytes(gzip.compress(b"{}\n{1}\n{2}\n"))
    for spelling in ("independent_sets", "independentSets"):
        assert Matroid.read(path, as_=spelling, size=2).equals(next(Matroid.read_all(path, as_=spelling, size=2)))
        assert Matroid.read(path, as_=spelling, size=2).equals(Matroid.uniform(1, [1, 2]))
