# Chow rings. Sums are kept as written; products and comparisons are the daemon's.

_MATROIDD.ringType := _MATROIDD.NewType("MatroiddChowRingFamily", IsMatroiddChowRing);
_MATROIDD.elementType := _MATROIDD.NewType("MatroiddChowElementFamily", IsMatroiddChowElement);

InstallGlobalFunction(MatroiddChowRing, function(M)
  _MATROIDD.WarnOfUnusedOptions();
  return Objectify(_MATROIDD.ringType, rec(matroid := _MATROIDD.Matroid(M)));
end);

_MATROIDD.InstallText(IsMatroiddChowRing, A -> Concatenation("<Chow ring of a matroid", _MATROIDD.Shape(A!.matroid), ">"));

_MATROIDD.RingMatroid := function(A)
  if not IsMatroiddChowRing(A) then
    _MATROIDD.Invalid("expected a Chow ring; make one with MatroiddChowRing");
  fi;
  return A!.matroid;
end;

_MATROIDD.Element := {A, terms} -> Objectify(_MATROIDD.elementType, rec(ring := A, terms := _MATROIDD.Collected(terms)));

# The terms of a number, or of an element of the same ring.
_MATROIDD.Terms := function(A, x)
  if IsRat(x) then
    return [[x, []]];
  elif not IsMatroiddChowElement(x) or x!.ring!.matroid <> A!.matroid then
    _MATROIDD.Invalid("expected a rational, or an element of the same Chow ring");
  fi;
  return x!.terms;
end;

_MATROIDD.RingOf := x -> _MATROIDD.Expect(x, IsMatroiddChowElement, "an element of a Chow ring")!.ring;
_MATROIDD.AskElement := {method, x} -> _MATROIDD.Ask(method, _MATROIDD.RingOf(x)!.matroid, rec(element := x!.terms));

InstallGlobalFunction(MatroiddNormalForm, x -> _MATROIDD.Element(_MATROIDD.RingOf(x), _MATROIDD.AskElement("chow/normalForm", x).element));
InstallGlobalFunction(MatroiddVolume, x -> Rat(_MATROIDD.AskElement("chow/volume", x).volume));

_MATROIDD.Monomial := function(A, generator)
  _MATROIDD.RingMatroid(A);
  return _MATROIDD.Element(A, [[1, [[generator, 1]]]]);
end;

InstallGlobalFunction(MatroiddChowGenerator, function(A, flat)
  flat := _MATROIDD.Set(flat);
  MatroiddNormalForm(_MATROIDD.Monomial(A, flat));  # refuses a set that is no flat
  return _MATROIDD.Monomial(A, Filtered(A!.matroid!.groundset, label -> label in flat));
end);

InstallOtherMethod(\[\], [IsMatroiddChowRing, IsObject], MatroiddChowGenerator);
InstallGlobalFunction(MatroiddAlpha, A -> _MATROIDD.Monomial(A, "alpha"));
InstallGlobalFunction(MatroiddBeta, A -> _MATROIDD.Monomial(A, "beta"));

InstallGlobalFunction(MatroiddHilbertSeries, A ->
  List(_MATROIDD.Ask("chow/hilbertSeries", _MATROIDD.RingMatroid(A), rec(augmented := _MATROIDD.Option("augmented"))).coefficients, Int));

_MATROIDD.InstallListing(MatroiddChowBasis, MatroiddChowBasisIterator, {A, degree} ->
  _MATROIDD.Iterator("chow/basis", rec(matroid := _MATROIDD.RingMatroid(A), degree := degree), terms -> _MATROIDD.Element(A, terms)));

InstallGlobalFunction(MatroiddChowProduct, {A, factors} -> _MATROIDD.Element(A,
  _MATROIDD.Ask("chow/product", _MATROIDD.RingMatroid(A),
    rec(factors := List(_MATROIDD.Expect(factors, _MATROIDD.IsList, "a list of factors"), x -> _MATROIDD.Terms(A, x)))).element));

InstallGlobalFunction(MatroiddKaehler, function(A, degree, element...)
  local params;
  params := rec(degree := degree, matrices := _MATROIDD.Option("matrices"));
  _MATROIDD.RingMatroid(A);
  if not IsEmpty(_MATROIDD.AtMost(element, 1)) then
    params.element := _MATROIDD.Terms(A, element[1]);
  fi;
  return _MATROIDD.Answer("chow/kaehler", _MATROIDD.RingMatroid(A), params);
end);

_MATROIDD.InstallArithmetic(IsMatroiddChowElement, IsRat, rec(
  element := _MATROIDD.Element, terms := _MATROIDD.Terms, product := MatroiddChowProduct,
  isZero := x -> IsEmpty(MatroiddNormalForm(x)!.terms), isSameRing := {A, B} -> A!.matroid = B!.matroid));

_MATROIDD.GeneratorName := function(generator)
  if IsRecord(generator) then
    return Concatenation("y_{", String(generator.element), "}");
  elif _MATROIDD.IsText(generator) then
    return generator;
  fi;
  return Concatenation("x_{", JoinStringsWithSeparator(List(generator, String), ","), "}");
end;

_MATROIDD.InstallText(IsMatroiddChowElement, x -> _MATROIDD.FormatSum(x!.terms, _MATROIDD.GeneratorName, "/"));

InstallGlobalFunction(MatroiddPresentation, function(A)
  local wire, names, sorted, places, written, quoted, legend, relations;
  wire := _MATROIDD.Ask("chow/presentation", _MATROIDD.RingMatroid(A), rec(augmented := _MATROIDD.Option("augmented")));
  names := List(wire.generators, _MATROIDD.GeneratorName);
  sorted := ShallowCopy(wire.generators);
  places := [1 .. Length(sorted)] + 0;
  SortParallel(sorted, places);
  written := {before, after, over} -> List(wire.relations, relation -> _MATROIDD.FormatSum(relation,
    generator -> Concatenation(before, String(places[PositionSorted(sorted, generator)]), after), over));
  quoted := List(names, function(name)
    local text;
    text := "";
    _MATROIDD.WriteText(text, name);
    return ReplacedString(text, "$", "\\$");
  end);
  legend := List([1 .. Length(names)], place -> Concatenation("// x(", String(place), ") = ", quoted[place], "\n"));
  relations := written("x(", ")", "/");
  if IsEmpty(relations) then
    # Singular has no ring without variables, so the ring Q is written as Q[x]/(x).
    relations := [["x(1)", "0"][1 + SignInt(Length(names))]];
  fi;
  return rec(
    generators := names,
    relations := List(wire.relations, relation -> _MATROIDD.FormatSum(relation, _MATROIDD.GeneratorName, "/")),
    singular := Concatenation(Concatenation(legend), "ring R = 0, (x(1..", String(Maximum(Length(names), 1)),
      ")), dp;\nideal I =\n  ", JoinStringsWithSeparator(relations, ",\n  "), ";\n"),
    oscar := Concatenation("R, x = polynomial_ring(QQ, String[", JoinStringsWithSeparator(quoted, ", "), "])\nI = ideal(R, elem_type(R)[\n",
      Concatenation(List(written("x[", "]", "//"), relation -> Concatenation("  ", relation, ",\n"))), "])\nA, _ = quo(R, I)\n"));
end);
