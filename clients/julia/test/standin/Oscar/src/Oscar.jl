# The parts of OSCAR's documented interface that the extension uses.
module Oscar
struct ZZRingElem
    value::BigInt
end
struct QQFieldElem end
struct ZZMatrix
    entries::Matrix{BigInt}
end
struct QQMatrix end
struct FqMatrix end
struct Graph
    size::Int
    edges::Vector{Pair{Int,Int}}
end
struct Matroid
    bases::Vector
    labels::Vector
end
struct MPolyRing
    names::Vector{Symbol}
end
struct MPolyRingElem
    ring::MPolyRing
    coefficients::Vector{ZZRingElem}
    exponents::Vector{Vector{Int}}
end

const ZZ, QQ = ZZRingElem, QQFieldElem
Base.BigInt(n::ZZRingElem) = n.value
Base.Matrix{BigInt}(A::ZZMatrix) = A.entries
Base.parent(p::MPolyRingElem) = p.ring
(ring::MPolyRing)(coefficients, exponents) = MPolyRingElem(ring, coefficients, exponents)
elem_type(ring) = ring
matrix(ring, entries) = ZZMatrix(entries)
polynomial_ring(base, names) = MPolyRing(Symbol.(names)), nothing
symbols(ring::MPolyRing) = ring.names
coefficients(p::MPolyRingElem) = p.coefficients
exponent_vectors(p::MPolyRingElem) = p.exponents
matroid_from_bases(bases, labels; check) = Matroid(bases, labels)
matroid_groundset(M::Matroid) = M.labels
bases(::Type{Int}, M::Matroid) = [Vector{Int}(indexin(basis, M.labels)) for basis in M.bases]
n_vertices(graph::Graph) = graph.size
edges(graph::Graph) = graph.edges
src(edge) = first(edge)
dst(edge) = last(edge)
function tutte_polynomial end
end
