# Realization spaces and their points.

_MATROIDD.spaceType := _MATROIDD.NewType("MatroiddRealizationSpaceFamily", IsMatroiddRealizationSpace);

_MATROIDD.PrimeField := function(characteristic)
  if characteristic in [fail, 0] then
    return Rationals;
  fi;
  return GF(characteristic);
end;

_MATROIDD.Characteristic := function()
  local given;
  given := Unique(Filtered(List(["char", "characteristic"], _MATROIDD.Option), value -> value <> fail));
  if not ForAll(given, IsInt) then
    _MATROIDD.Invalid("the characteristic is 0 or a prime; for one finite field, use the option q");
  elif Length(given) > 1 then
    _MATROIDD.Invalid("char and characteristic are one option, and differ");
  fi;
  return _MATROIDD.Get(given, 1, fail);
end;

# The size of the field that the option q or field names, or fail.
_MATROIDD.FiniteField := function()
  local q;
  q := _MATROIDD.Option("q");
  if q = fail then
    q := _MATROIDD.Option("field");
  fi;
  if _MATROIDD.FieldSize(q) = 0 then
    _MATROIDD.Invalid("the field must be finite; characteristic := 0 allows any number field, and the option real asks for the reals");
  fi;
  return _MATROIDD.FieldSize(q);
end;

# x^q - x for an indeterminate x. A power of x would be stored with all its q + 1 coefficients.
_MATROIDD.FieldEquation := function(x, q)
  local number, one;
  number := IndeterminateNumberOfUnivariateRationalFunction(x);
  one := LeadingCoefficient(x);
  return PolynomialByExtRep(FamilyObj(x), [[number, 1], -one, [number, q], one]);
end;

# The protocol has the space in one characteristic. That over GF(q) also has x^q = x for each variable.
InstallGlobalFunction(MatroiddRealizationSpace, function(M)
  local characteristic, q, hasPoints, wire, field, polynomials, parts;
  characteristic := _MATROIDD.Characteristic();
  q := _MATROIDD.FiniteField();
  wire := rec(basis := _MATROIDD.Option("basis"), simplify := _MATROIDD.Option("simplify"));
  if q <> fail then
    hasPoints := _MATROIDD.Ask("realization/exists", M, rec(q := q)).holds;  # refuses a q that is no prime power
    if not characteristic in [fail, SmallestRootInt(q)] then
      _MATROIDD.Invalid("a field of ", String(q), " elements does not have characteristic ", String(characteristic));
    fi;
    characteristic := SmallestRootInt(q);
  fi;
  wire := _MATROIDD.Ask("realization/space", M, _MATROIDD.With(wire, rec(characteristic := characteristic)));
  field := _MATROIDD.PrimeField(characteristic);
  polynomials := items -> List(items, item -> _MATROIDD.Polynomial(item, field));
  parts := rec(
    characteristic := characteristic, q := q, variables := List(wire.variables, name -> Indeterminate(field, name : old)),
    basis := wire.basis, matrix := List(wire.matrix, polynomials), equations := polynomials(wire.equations),
    inequations := polynomials(wire.inequations), empty := wire.empty, dimension := _MATROIDD.Get(wire, "dimension", fail));
  if q <> fail then
    Append(parts.equations, List(parts.variables, x -> _MATROIDD.FieldEquation(x, q)));
    wire.equations := Concatenation(wire.equations, List(wire.variables, x -> rec(text := Concatenation(x, "^", String(q), " - ", x))));
    parts.empty := not hasPoints;
    parts.dimension := fail;
    if hasPoints then
      parts.dimension := 0;
    fi;
  fi;
  return Objectify(_MATROIDD.spaceType, rec(wire := wire, parts := Immutable(parts)));
end);

InstallOtherMethod(\., [IsMatroiddRealizationSpace, IsPosInt], {S, name} -> S!.parts.(NameRNam(name)));

_MATROIDD.InstallText(IsMatroiddRealizationSpace, function(S)
  local text;
  text := "<realization space";
  if S.empty then
    text := "<empty realization space";
  elif S.dimension <> fail then
    text := Concatenation(text, " of dimension ", String(S.dimension));
  fi;
  if S.q <> fail then
    return Concatenation(text, " over GF(", String(S.q), ")>");
  elif S.characteristic = fail then
    return Concatenation(text, " over Z>");
  fi;
  return Concatenation(text, " in characteristic ", String(S.characteristic), ">");
end);

InstallMethod(Display, [IsMatroiddRealizationSpace], function(S)
  local cells, widths, row, item;
  Print(S, "\n");
  if S.empty then
    return;
  fi;
  cells := List(S!.wire.matrix, row -> List(row, entry -> entry.text));
  widths := List(TransposedMat(cells), column -> Maximum(List(column, Length)));
  for row in cells do
    Print("[", JoinStringsWithSeparator(ListN(row, widths, String), "  "), "]\n");
  od;
  for item in S!.wire.equations do
    Print("  ", item.text, " = 0\n");
  od;
  for item in S!.wire.inequations do
    Print("  ", item.text, " <> 0\n");
  od;
end);

# The params for the options that name a field.
_MATROIDD.FieldParams := {} -> rec(characteristic := _MATROIDD.Characteristic(), q := _MATROIDD.FiniteField(), real := _MATROIDD.Option("real"));

InstallGlobalFunction(MatroiddRealizability, M -> _MATROIDD.Answer("realization/exists", M, _MATROIDD.FieldParams()));
InstallGlobalFunction(MatroiddIsRealizable, M -> MatroiddRealizability(M).holds);

InstallGlobalFunction(MatroiddRealization, function(M)
  local result, order, prime, root, modulus;
  result := _MATROIDD.Answer("realization/find", M, _MATROIDD.With(_MATROIDD.FieldParams(), rec(basis := _MATROIDD.Option("basis"))));
  if not result.found then
    return fail;
  fi;
  order := _MATROIDD.Get(result.definition, "field", 0);
  prime := _MATROIDD.PrimeField(SmallestRootInt(order));
  root := One(prime);
  modulus := _MATROIDD.Get(result.definition, "modulus", fail);
  if modulus <> fail and order = 0 then
    root := RootOfDefiningPolynomial(AlgebraicExtension(Rationals, UnivariatePolynomial(Rationals, modulus)));
  elif modulus <> fail then
    root := RootsOfUPol(GF(order), UnivariatePolynomial(prime, modulus * One(prime)))[1];
  fi;
  return List(result.definition.matrix, row -> List(row, entry -> ValuePol(Flat([entry]) * One(root), root) * One(root)));
end);

InstallGlobalFunction(MatroiddCountRealizations, {M, q} -> Int(_MATROIDD.Ask("realization/count", M, rec(q := _MATROIDD.FieldSize(q))).count));
InstallGlobalFunction(MatroiddRealizationCharacteristics, M -> _MATROIDD.Numbers(_MATROIDD.Ask("realization/characteristics", M)));
