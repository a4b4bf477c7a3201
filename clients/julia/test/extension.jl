# The extension, loaded against a stand-in for OSCAR. This finds mistakes in the extension itself;
# it cannot find a misreading of OSCAR.

if isdefined(Base, :get_extension)
    pushfirst!(LOAD_PATH, joinpath(@__DIR__, "standin"))
    import Oscar
    @test Base.get_extension(Matroidd, :MatroiddOscarExt) isa Module
else
    include("standin/Oscar/src/Oscar.jl")
    include_string(Main, replace(read(joinpath(@__DIR__, "..", "ext", "MatroiddOscarExt.jl"), String), "import Oscar" => "import ..Oscar"))
end

@testset "the OSCAR extension" begin
    A = Md.to_oscar(SECTION_8)
    @test Md.toric(A) == Md.toric(Md.from_oscar(A)) == Md.toric(SECTION_8)
    @test Md.shnf(A) isa Oscar.ZZMatrix && Md.check_representation(Md.toric(A), A).holds
    @test Md.multiplicity(Md.toric([[Oscar.ZZ(6)]])) == 6
    M = Md.named_matroid("fano"; groundset='a':'g')
    @test Set(Oscar.bases(Md.from_oscar(Md.to_oscar(M)))) == Set(Md.bases(M))
    @test Md.from_oscar(Oscar.tutte_polynomial(M)) == Md.tutte_polynomial(M)
    @test Md.chromatic_polynomial(Md.cycle_matroid(Oscar.Graph(3, [2 => 1])))(3) == 3 * 2 * 3
end
