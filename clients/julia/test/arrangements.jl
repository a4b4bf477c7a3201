@testset "arrangements" begin
    shifted = Md.arrangement([1 0 1; 0 1 1], [0, 0, 1 // 2])

    @testset "equations" begin
        @test Md.equations(shifted) == ["x1 = 0", "x2 = 0", "x1 + x2 = 1//2"]
        @test endswith(repr("text/plain", shifted), "dimension 2, modulo 1\n  1: x1 = 0\n  2: x2 = 0\n  3: x1 + x2 = 1//2")
        @test occursin("each of the 3 elements", failure(() -> Md.arrangement([1 0 1; 0 1 1], [0, 1])).message)
    end

    @testset "polynomials and regions" begin
        @test string(Md.characteristic_polynomial(shifted)) == "q^2 - 3*q + 3"
        @test (Md.poincare_polynomial(shifted)(1), Md.tutte_polynomial(shifted)(1, 1)) == (13, 3)
        @test Md.face_vector(shifted) == [3, 6, 3]
        deformations = [Md.shi_arrangement("A3"), Md.catalan_arrangement("A3"), Md.linial_arrangement("A3")]
        @test Md.n_regions.(deformations) == Md.count_regions.(deformations) == [125, 336, 36]
        @test Md.n_bounded_regions(Md.shi_arrangement("B2", 2)) == Md.count_bounded_regions(Md.shi_arrangement("B2", 2)) == 49
    end

    @testset "quasi-polynomials and groups" begin
        f = Md.characteristic_quasi_polynomial(shifted)
        @test f.period == 2
        @test all(f(q) == count(2 * ((x + y) % q) != q for x in 1:q-1, y in 1:q-1) for q in 2:6)
        @test Md.constituent(Md.tutte_quasi_polynomial(shifted), 0) == Md.tutte_polynomial(shifted)
        M = Md.toric(SECTION_8)
        @test Md.g_tutte_polynomial(M; finite=[5]) == Md.arithmetic_tutte_polynomial(M)
        @test string(Md.quotient_group(M, [1, 2])) == "Z x Z/5"
    end

    @testset "posets and pictures" begin
        P, Q = Md.intersection_poset(shifted), Md.intersection_poset(Md.arrangement([1 0 1; 0 1 1], [0, 0, 1]; space=:affine))
        @test Set(e.point for e in Md.elements(P) if e.rank == 2) == Set([[0, 0], [0, 1 // 2], [1 // 2, 0]])
        @test Md.is_isomorphic(P, Q) && !Md.is_isomorphic(P, Md.poset_of_layers(shifted.matroid))
        @test string.(Md.homology(Q)) == ["0", "Z"]
        @test count("<circle", Md.draw(Md.shi_arrangement("A2")).text) == 6
    end

    @testset "cohomology" begin
        H = Md.cohomology_ring(Md.arrangement([1 1; 0 2]))
        @test H[1] * H[2] == Md.logarithmic_form(H, [1, 2], [0, 0]) + Md.logarithmic_form(H, [1, 2], [0, 1 // 2]) == -H[2] * H[1]
        @test H[1] * Md.character_form(H, [1, 0]) == 0 != H[1] * Md.character_form(H, [0, 1])
        @test (1 + H[1])^3 == 1 + 3H[1] && (1 - H[1])^1001 == 1 - 1001H[1] && H[1]^0 == 1
        @test length(Set([H(2), H[1] - H[1] + 2, 2])) == 1 && iszero(0H[1]) && H[1] != 1 // 2
        @test failure(() -> H[1]^-1).code == failure(() -> H[1] * (1 // 2)).code == -32602
        @test [length(collect(Md.basis(H, degree))) for degree in 0:2] == Md.betti_numbers(H) == [1, 4, 5]
        @test string.(Md.indecomposables(H)) == ["0", "Z^4", "Z"]
        @test occursin("off the intersection", failure(() -> Md.logarithmic_form(H, [1], [1 // 3, 0])).message)
        OS = Md.cohomology_ring(Md.arrangement(Md.uniform_matroid(2, 3); space=:affine))
        @test string(OS[2] * OS[3]) == "-w{1,2} + w{1,3}"
        @test [G.rank for G in Md.aomoto_cohomology(OS, OS[1] - OS[2])] == [0, 1, 1]
    end
end
