@testset "files of many matroids" begin
    mktempdir() do folder
        path = joinpath(folder, "lines.txt")
        write(path, "Bw\nC~\n")
        @test [length(Md.bases(M)) for M in Md.read_matroids(path)] == [3, 16]
        @test Md.rank(first(Md.read_matroids(path))) == 2

        write(path, "******\n*0000*\n0*****\n")
        counts = @test_logs (:warn, r"line 2") [length(Md.bases(M)) for M in Md.read_matroids(path; rank=2)]
        @test counts == [6, 5]
        @test failure(() -> collect(Md.read_matroids(path; rank=2, strict=true))).code == 1002
        @test failure(() -> collect(Md.read_matroids(path; rnak=2))).code == -32602
        @test_throws SystemError Md.read_matroids(joinpath(folder, "missing"))

        write(path, "1 2\n1 3\n1 4\n2 3\n2 4\n")
        @test length(Md.bases(Md.read_matroid(path; as=:bases))) == 5
        @test [Md.rank(M) for M in Md.read_matroids(path; as=:edges)] == [3]
        write(path, "{}\n{1}\n{2}\n")
        @test Md.equals(Md.read_matroid(path; as=:independent_sets, size=2), Md.uniform_matroid(1, 2))
        @test Md.rank(first(Md.read_matroids(path; as=:independent_sets, size=2))) == 1
    end
end
