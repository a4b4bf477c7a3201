# JSON as the daemon writes and reads it.

const _Object = Dict{String,Any}

_write_json(io::IO, ::Nothing) = print(io, "null")
_write_json(io::IO, value::Union{Bool,Int,Float64}) = print(io, value)

function _write_json(io::IO, text::AbstractString)
    isvalid(String(text)) || throw(_invalid("$(repr(text)) is not valid UTF-8"))
    print(io, '"')
    for char in text
        if char < ' ' || char == '"' || char == '\\'
            print(io, "\\u", string(UInt32(char); base=16, pad=4))
        else
            print(io, char)
        end
    end
    print(io, '"')
end

function _write_json(io::IO, items::AbstractVector)
    print(io, '[')
    for (place, item) in enumerate(items)
        place > 1 && print(io, ',')
        _write_json(io, item)
    end
    print(io, ']')
end

function _write_json(io::IO, fields::AbstractDict)
    print(io, '{')
    for (place, (name, value)) in enumerate(fields)
        place > 1 && print(io, ',')
        _write_json(io, name)
        print(io, ':')
        _write_json(io, value)
    end
    print(io, '}')
end

mutable struct _Parser
    bytes::Vector{UInt8}
    at::Int
end

_parse_json(bytes::Vector{UInt8}) = _parse_value(_Parser(bytes, 1))

"The next byte that is not white space."
function _peek(parser::_Parser)
    while parser.bytes[parser.at] <= 0x20
        parser.at += 1
    end
    return Char(parser.bytes[parser.at])
end

function _accept(parser::_Parser, char::Char)
    found = _peek(parser) == char
    parser.at += found
    return found
end

function _parse_value(parser::_Parser)
    _accept(parser, '"') && return _parse_string(parser)
    if _accept(parser, '[')
        items = Any[]
        while !_accept(parser, ']')
            push!(items, _parse_value(parser))
            _accept(parser, ',')
        end
        return items
    elseif _accept(parser, '{')
        fields = _Object()
        while !_accept(parser, '}')
            name = _parse_value(parser)
            _accept(parser, ':')
            fields[name] = _parse_value(parser)
            _accept(parser, ',')
        end
        return fields
    end
    return _parse_word(parser)
end

_ends_word(byte::UInt8) = byte <= 0x20 || byte == UInt8(',') || byte == UInt8(']') || byte == UInt8('}')

function _parse_word(parser::_Parser)
    bytes, start = parser.bytes, parser.at
    negative = bytes[start] == UInt8('-')
    at, value = start + negative, 0
    while UInt8('0') <= bytes[at] <= UInt8('9') && value < typemax(Int) ÷ 10
        value = 10value + (bytes[at] - UInt8('0'))
        at += 1
    end
    parser.at = findnext(_ends_word, bytes, at)
    parser.at == at > start && return negative ? -value : value
    word = String(bytes[start:parser.at-1])
    word == "null" && return nothing
    (word == "true" || word == "false") && return word == "true"
    return occursin(r"^-?\d+$", word) ? parse(BigInt, word) : parse(Float64, word)
end

function _parse_string(parser::_Parser)
    text = UInt8[]
    while (byte = parser.bytes[parser.at]) != UInt8('"')
        parser.at += 1
        byte == UInt8('\\') ? append!(text, codeunits(string(_parse_escape(parser)))) : push!(text, byte)
    end
    parser.at += 1
    return String(text)
end

function _parse_escape(parser::_Parser)
    bytes, at = parser.bytes, parser.at
    char = Char(bytes[at])
    if char != 'u'
        parser.at += 1
        place = findfirst(char, "bfnrt")
        return place === nothing ? char : "\b\f\n\r\t"[place]
    end
    unit(from) = parse(UInt16, String(bytes[from:from+3]); base=16)
    units = 0xd800 <= unit(at + 1) < 0xdc00 ? [unit(at + 1), unit(at + 7)] : [unit(at + 1)]
    parser.at += 6length(units) - 1
    return first(transcode(String, units))
end

"The protocol's form of raw bytes."
function _base64(bytes::Vector{UInt8})
    alphabet, io = ['A':'Z'; 'a':'z'; '0':'9'; '+'; '/'], IOBuffer()
    for group in Iterators.partition(bytes, 3)
        word = foldl((word, byte) -> word << 8 | byte, group; init=0) << 8(3 - length(group))
        foreach(place -> print(io, place <= length(group) ? alphabet[(word >> (18 - 6place)) & 63 + 1] : '='), 0:3)
    end
    return String(take!(io))
end
