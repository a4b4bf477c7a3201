# The arithmetic and the printing that the elements of Chow rings and of cohomology rings share.

# Terms [coefficient, monomial], as the protocol writes them, with like terms added.
_MATROIDD.Collected := function(terms)
  local monomials, sums, firsts, place, at;
  monomials := Set(terms, term -> term[2]);
  sums := List(monomials, monomial -> [0, monomial]);
  firsts := [];
  for place in [1 .. Length(terms)] do
    at := PositionSorted(monomials, terms[place][2]);
    sums[at][1] := sums[at][1] + Rat(terms[place][1]);
    firsts[at] := _MATROIDD.Get(firsts, at, place);
  od;
  SortParallel(firsts, sums);
  return Filtered(sums, term -> term[1] <> 0);
end;

# Installs the operators for elements with the components `ring` and `terms`, and between those and numbers. In `how`,
# element(ring, terms) makes an element, and terms(ring, x) gives those of a number or of an element of that ring.
_MATROIDD.InstallArithmetic := function(isElement, isNumber, how)
  local plus, scale, equal;
  plus := {x, y} -> how.element(x!.ring, Concatenation(x!.terms, how.terms(x!.ring, y)));
  scale := {x, number} -> how.element(x!.ring, List(x!.terms, term -> [number * term[1], term[2]]));
  equal := {x, y} -> how.isZero(x - y);
  InstallMethod(\+, [isElement, isElement], plus);
  InstallMethod(\*, [isElement, isElement], {x, y} -> how.product(x!.ring, [x, y]));
  InstallMethod(\=, [isElement, isElement], {x, y} -> how.isSameRing(x!.ring, y!.ring) and equal(x, y));
  InstallMethod(AdditiveInverseOp, [isElement], x -> scale(x, -1));
  InstallMethod(ZeroOp, [isElement], x -> how.element(x!.ring, []));
  InstallMethod(OneOp, [isElement], x -> how.element(x!.ring, [[1, []]]));
  Perform([[\+, plus], [\*, scale], [\=, equal]], function(pair)
    InstallOtherMethod(pair[1], [isElement, isNumber], 100, pair[2]);
    InstallOtherMethod(pair[1], [isNumber, isElement], 100, {number, x} -> pair[2](x, number));
  end);
end;

# Terms as 3*x^2 - y, with name(generator) for each generator and over in each fraction.
_MATROIDD.FormatSum := function(terms, name, over)
  local text, term, coefficient, factors, power;
  text := "";
  for term in terms do
    coefficient := Rat(term[1]);
    factors := [];
    if AbsoluteValue(coefficient) <> 1 or IsEmpty(term[2]) then
      Add(factors, ReplacedString(String(AbsoluteValue(coefficient)), "/", over));
    fi;
    for power in term[2] do
      Add(factors, ShallowCopy(name(power[1])));
      if power[2] <> 1 then
        Append(Last(factors), Concatenation("^", String(power[2])));
      fi;
    od;
    Append(text, [["-", ""], [" - ", " + "]][1 + SignInt(Length(text))][(3 + SignInt(NumeratorRat(coefficient))) / 2]);
    Append(text, JoinStringsWithSeparator(factors, "*"));
  od;
  if text = "" then
    return "0";
  fi;
  return text;
end;
