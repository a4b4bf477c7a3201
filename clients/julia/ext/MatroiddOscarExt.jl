# Conversions to and from OSCAR, and OSCAR's functions on our matroids.
# Written from OSCAR's documented interface; it has not been run against OSCAR.
module MatroiddOscarExt

import Matroidd
import Matroidd: from_oscar, to_oscar
import Oscar
import Oscar: QQ, ZZ

# OSCAR's numbers, matrices and graphs are taken wherever Julia's are.
Matroidd._exact(n::Oscar.ZZRingElem) = BigInt(n)
Matroidd._exact(r::Oscar.QQFieldElem) = BigInt(numerator(r)) // BigInt(denominator(r))
Matroidd._plain_matrix(A::Oscar.ZZMatrix) = Matrix{BigInt}(A)
Matroidd._plain_matrix(A::Oscar.QQMatrix) = [Matroidd._exact(A[i, j]) for i in 1:size(A, 1), j in 1:size(A, 2)]
# `lift` refuses an entry outside the prime field.
Matroidd._plain_matrix(A::Oscar.FqMatrix) = [BigInt(Oscar.lift(ZZ, A[i, j])) for i in 1:size(A, 1), j in 1:size(A, 2)]
Matroidd._field_of(A::Oscar.FqMatrix) = BigInt(Oscar.characteristic(Oscar.base_ring(A)))
Matroidd._like(::Oscar.ZZMatrix, result) = to_oscar(result)
Matroidd._edges(graph::Oscar.Graph) = [(Oscar.src(edge), Oscar.dst(edge)) for edge in Oscar.edges(graph)]
Matroidd._vertices(graph::Oscar.Graph) = 1:Oscar.n_vertices(graph)

from_oscar(A::Oscar.ZZMatrix) = Matrix{BigInt}(A)
to_oscar(A::AbstractMatrix{<:Integer}) = Oscar.matrix(ZZ, A)

function from_oscar(M::Oscar.Matroid)
    labels = Oscar.matroid_groundset(M)
    return Matroidd.matroid_from_bases([labels[basis] for basis in Oscar.bases(Int, M)], labels)
end

# The underlying matroid: OSCAR has no multiplicities.
to_oscar(M::Matroidd.Matroid) = Oscar.matroid_from_bases(Matroidd.bases(M), Matroidd.matroid_groundset(M); check=false)

function from_oscar(p::Oscar.MPolyRingElem)
    terms = [collect(powers) => Matroidd._exact(c) for (powers, c) in zip(Oscar.exponent_vectors(p), Oscar.coefficients(p))]
    return Matroidd.Polynomial(string.(Oscar.symbols(parent(p))), sort!(terms; by=first, rev=true))
end

function to_oscar(p::Matroidd.Polynomial)
    coefficients = Matroidd.coefficients(p)
    base = all(isinteger, coefficients) ? ZZ : QQ
    ring, _ = Oscar.polynomial_ring(base, p.variables)
    return ring(Oscar.elem_type(base)[base(c) for c in coefficients], Vector{Vector{Int}}(Matroidd.exponent_vectors(p)))
end

# On the positions of the points, as OSCAR's own `automorphism_group` of a matroid is.
function to_oscar(G::Matroidd.AutomorphismGroup)
    symmetric = Oscar.symmetric_group(max(length(G.points), 1))
    permutations = [Oscar.perm(symmetric, Vector{Int}(indexin(images, G.points))) for images in G.generators]
    return first(Oscar.sub(symmetric, [one(symmetric); permutations]))
end

const AS_THEY_ARE = (
    :bases, :circuits, :closure, :cobases, :cocircuits, :cohyperplanes, :coloops, :connected_components,
    :connectivity_function, :contraction, :corank, :cyclic_flats, :deletion, :direct_sum, :direct_sum_components,
    :dual_matroid, :flats, :free_extension, :fundamental_circuit, :fundamental_cocircuit, :girth, :hyperplanes,
    :independent_sets, :is_binary, :is_coloopless, :is_connected, :is_isomorphic, :is_k_separation, :is_loopless,
    :is_minor, :is_realizable, :is_regular, :is_simple, :is_ternary, :is_vertical_k_separation, :loops,
    :matroid_groundset, :minor, :multiplicity, :n_connected_components, :nonbases, :nullity, :parallel_extension,
    :principal_extension, :rank, :realization, :realization_space, :restriction, :revlex_basis_encoding,
    :series_extension, :spanning_sets, :tutte_connectivity, :vertical_connectivity, :chow_ring,
)
const CONVERTED = (:automorphism_group, :characteristic_polynomial, :reduced_characteristic_polynomial, :tutte_polynomial)

for (names, finish) in (AS_THEY_ARE => identity, CONVERTED => to_oscar), name in names
    isdefined(Oscar, name) || continue
    @eval Oscar.$name(M::Matroidd.Matroid, args...; options...) = $finish(Matroidd.$name(M, args...; options...))
end

end
