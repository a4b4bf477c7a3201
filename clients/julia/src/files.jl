# Files of many matroids.

"An iterator over the matroids of a file. Each pass runs `matroidd each`, which reads only a little ahead."
struct MatroidFile
    path::String
    options::String  # as JSON
    strict::Bool
end

"""
    read_matroids(path; strict = false, options...)

The matroids of a file with one on each line, lazily: revlex or hex codes, graph6 or sparse6, also under gzip.
Any other file gives its one matroid. A bad line is passed over with a warning, or throws if `strict`. The
options are those of `read_matroid`.
"""
function read_matroids(path::AbstractString; strict::Bool=false, options...)
    close(open(path))  # a missing file throws as in `read_matroid`, and at once
    plain = _to_json(_read_options(options), identity)
    return MatroidFile(abspath(path), sprint(_write_json, plain), strict)
end

function _each_process(file::MatroidFile)
    program = _find_program()
    try
        return open(pipeline(`$program each --client=$(file.options) -- $(file.path) matroid/export`; stderr=devnull))
    catch error
        error isa Base.IOError ? throw(DaemonError("cannot start $(repr(program))")) : rethrow()
    end
end

function Base.iterate(file::MatroidFile, process::Base.Process=_each_process(file))
    while !eof(process)
        answer = _parse_json(readuntil(process, UInt8('\n'); keep=true))
        for note in get(answer, "notes", ())
            @warn note
        end
        haskey(answer, "result") && return matroid_from_definition(answer["result"]["definition"]), process
        failure = answer["error"]
        place = haskey(answer, "line") ? "line $(answer["line"]): " : ""
        if file.strict || isempty(place)
            kill(process)
            throw(MatroiddError(place * failure["message"], failure["code"], get(failure, "data", _Object())))
        end
        @warn "passing over $place$(failure["message"])"
    end
    wait(process)
    process.termsignal == 0 && process.exitcode in (0, 1) || throw(DaemonError("`matroidd each` ended before the file did"))
    return nothing
end

Base.IteratorSize(::Type{MatroidFile}) = Base.SizeUnknown()
Base.eltype(::Type{MatroidFile}) = Matroid
Base.show(io::IO, file::MatroidFile) = print(io, "The matroids of ", repr(file.path))
