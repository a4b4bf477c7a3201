# What a matroid object is: a definition, and a handle in whichever daemon is running.

# Operations nest their operand's definition. After this many in a row the daemon's export, which
# is flat for toric matroids, takes its place.
const _STEPS_BEFORE_EXPORT = 16

"One reference to a handle, given back when this is collected."
mutable struct _Lease
    serial::Int
    handle::String
    # A copy holds no reference, and is known by this: `serialize` writes a pointer as null, and
    # `deepcopy` leaves it pointing at the original.
    self::Ptr{Cvoid}

    function _Lease(daemon::_Daemon, summary::_Object)
        lease = new(daemon.serial, summary["handle"], C_NULL)
        lease.self = pointer_from_objref(lease)
        return finalizer(_release, lease)
    end
end

function _release(lease::_Lease)
    # A finalizer may have interrupted the holder of the lock, so it tries again after the next collection.
    trylock(_RELEASING) || return finalizer(_release, lease)
    push!(_RELEASED, (lease.serial, lease.handle))
    unlock(_RELEASING)
end

"""
A matroid with multiplicities, which are all 1 unless they are given. It serialises as its
definition, and survives the death of the daemon.
"""
mutable struct Matroid
    definition::_Object
    rank::Int
    groundset::Vector
    # The labels that are neither small integers nor strings, by the strings that stand in for them.
    originals::_Object
    steps::Int
    lease::Union{Nothing,_Lease}
end

Base.broadcastable(M::Matroid) = Ref(M)
_to_json(M::Matroid, on_matroid) = on_matroid(M)

function _lease(daemon::_Daemon, M::Matroid, timeout)
    lease = M.lease
    lease !== nothing && lease.serial == daemon.serial && lease.self == pointer_from_objref(lease) && return lease
    return M.lease = _Lease(daemon, _exchange(daemon, "matroid/construct", (matroid=M.definition,), timeout))
end

_is_plain(label) = label isa AbstractString || (label isa Integer && !(label isa Bool) && -_EXACT < label < _EXACT)

"`originals`, and new stand-ins for those of the labels that need one."
function _with_stand_ins(originals::_Object, labels)
    originals, used = copy(originals), Set{Any}(labels)
    for label in setdiff(filter(!_is_plain, labels), values(originals))
        text = string(label)
        while text in used || haskey(originals, text)
            text *= "'"
        end
        originals[text] = label
    end
    return originals
end

function _to_label(originals::_Object, label)
    _is_plain(label) && return label
    isequal(get(originals, string(label), nothing), label) && return string(label)
    text = findfirst(isequal(label), originals)
    text === nothing || return text
    throw(_invalid("$(repr(label)) is not in the ground set"))
end

_to_set(originals::_Object, labels) = unique!(Any[_to_label(originals, label) for label in labels])
_to_set(M::Matroid, labels) = _to_set(M.originals, labels)
_to_label(M::Matroid, label) = _to_label(M.originals, label)
_from_label(originals::_Object, label) = label isa String ? get(originals, label, label) : label
_from_set(M::Matroid, labels) = eltype(M.groundset)[_from_label(M.originals, label) for label in labels]
_from_sets(M::Matroid, sets) = typeof(M.groundset)[_from_set(M, labels) for labels in sets]

function _decode_labelled(value, originals::_Object, groundset)
    texts = Set(label for label in groundset if label isa String)
    return _decode(value, text -> get(originals, text, text in texts ? text : nothing))
end

_decode_for(M::Matroid, value) = _decode_labelled(value, M.originals, M.groundset)
_verdict(M::Matroid, result) = Verdict(result["holds"], _decode_for(M, get(result, "witness", nothing)))
_request(method, M::Matroid; options...) = _request(method; matroid=M, options...)

"The matroid whose summary the method returns."
function _summarised(method, params, definition::_Object, originals::_Object, timeout)
    _with_daemon() do daemon
        summary = _exchange(daemon, method, params, timeout)
        lease = _Lease(daemon, summary)
        labels = map(label -> _from_label(originals, label), summary["groundset"])
        Matroid(definition, summary["rank"], isempty(labels) ? Int[] : labels, originals, 0, lease)
    end
end

_plain_definition(definition) =
    _to_json(_Object(string(name) => value for (name, value) in pairs(definition) if value !== nothing), M -> M.definition)

function _construct(definition, originals::_Object, timeout)
    plain = _plain_definition(definition)
    # It is allowed only at the top, and this definition may come to be nested.
    get(plain, "formatVersion", nothing) == 1 && delete!(plain, "formatVersion")
    fault = try
        return _summarised("matroid/construct", (matroid=plain,), plain, originals, timeout)
    catch error
        error isa MatroiddError ? error : rethrow()
    end
    throw(MatroiddError(fault.message, fault.code, _decode_labelled(fault.data, originals, get(plain, "groundset", ()))))
end

"The result of an operation, whose definition is the operation itself."
function _derive(method, originals::_Object; timeout=nothing, params...)
    steps = 0
    nest(M) = (steps = max(steps, M.steps + 1); M.definition)
    definition = _Object(String(name) => _to_json(value, nest) for (name, value) in params if value !== nothing)
    definition["type"] = last(split(method, '/'))
    M = _summarised(method, Dict{Symbol,Any}(params), definition, originals, timeout)
    steps < _STEPS_BEFORE_EXPORT ? (M.steps = steps) : (M.definition = Matroidd.definition(M; timeout))
    return M
end

_derive(method, M::Matroid; options...) = _derive(method, M.originals; matroid=M, options...)

"`:toric`, `:arithmetic` (it has a multiplicity) or `:classical`."
function _kind(definition::_Object)
    type = definition["type"]
    type in ("dual", "minor", "reduce") && return _kind(definition["matroid"])
    if type == "directSum"
        kinds = unique(map(_kind, definition["matroids"]))
        return isempty(kinds) ? :toric : length(kinds) == 1 ? kinds[1] : :arithmetic
    end
    return type in ("toric", "roots") ? :toric : haskey(definition, "multiplicity") ? :arithmetic : :classical
end

function Base.show(io::IO, M::Matroid)
    titles = (toric="Toric arithmetic matroid", arithmetic="Arithmetic matroid", classical="Matroid")
    print(io, titles[_kind(M.definition)], " of rank ", M.rank, " on ", length(M), length(M) == 1 ? " element" : " elements")
end

Base.length(M::Matroid) = length(M.groundset)

_handle(M::Matroid) = _with_daemon(daemon -> _lease(daemon, M, nothing).handle)
# Equal definitions, not merely equal ranks and multiplicities.
Base.:(==)(M::Matroid, N::Matroid) = M.groundset == N.groundset && _handle(M) == _handle(N)
Base.hash(M::Matroid, seed::UInt) = hash(_handle(M), seed)

"The labels, in the order of the columns of every matrix."
matroid_groundset(M::Matroid) = copy(M.groundset)

"A self-contained definition: the content of a `.matroid` file."
definition(M::Matroid; timeout=nothing) = _request("matroid/export", M; timeout)["definition"]

"The text of a `:revlex` code, or of an `:mrdi` file for OSCAR."
export_matroid(M::Matroid, format; timeout=nothing) = _request("matroid/export", M; format, timeout)["text"]

"One character for each subset of the size of a basis, in revlex order: `*` for a basis, else `0`."
revlex_basis_encoding(M::Matroid; timeout=nothing) = String(last(split("_ " * export_matroid(M, :revlex; timeout))))

"What a mathematician wants to know. A part that takes longer than `part_timeout` is left out, and the report says so."
report(M::Matroid; part_timeout=nothing, timeout=nothing) =
    Report(_decode_for(M, _request("matroid/report", M; partTimeout=part_timeout, timeout)))
