# Turns JML specs into Coq goals, so that the two cannot drift apart.
#   awk -f contracts.awk Definitions.v Algebra.jml Paper.jml
# An axiom (ensures \result && LAW) must follow from the theorem of its name in Model.v, or hold by definition.
# A formula (ensures \result == BODY) whose name Definitions.v also has must unfold to the same term.

function coq(jml) {
  gsub(/\(\)/, "", jml); gsub(/\(/, "((", jml); gsub(/\)/, "))", jml); gsub(/,/, ") (", jml)
  while (match(jml, /[A-Z][A-Z_0-9]*\(\(/)) {
    jml = substr(jml, 1, RSTART - 1) "(" substr(jml, RSTART, RLENGTH - 2) " (" substr(jml, RSTART + RLENGTH)
  }
  gsub(/==>/, "->", jml); gsub(/==/, "=", jml); gsub(/&&/, "/\\", jml)
  return jml
}

function goal(name, parameters, statement, proof,    count, each, k, words, sort, binders) {
  count = split(parameters, each, /, */)
  for (k = 1; k <= count; k++) {
    split(each[k], words, " ")
    sort = words[2] == "map" ? "vector_field R N N" : words[1] == "int" ? "nat" : "M"
    binders = binders " (" words[2] " : " sort ")"
  }
  return "Lemma jml_" name binders " : " statement ".\nProof. " proof ". Qed.\n"
}

FILENAME ~ /\.v$/ { if ($1 == "Definition") defined[$2] = 1; next }

/\/\/@/ {
  sub(/.*\/\/@ */, ""); text = text " " $0
  if (text !~ / model .*\);/) next
  declaration = text; sub(/.* model /, "", declaration); sub(/\);.*/, "", declaration); split(declaration, parts, "(")
  name = parts[1]; sub(/.* /, "", name)
  clause = text; sub(/;.*/, "", clause); text = ""
  if (sub(/.*ensures \\result && /, "", clause)) {
    if (name ~ /^NAMES_/) formulas = formulas goal(name, parts[2], coq(clause), "split; reflexivity")
    else { axioms = axioms goal(name, parts[2], coq(clause), "apply Model." name); found++ }
  } else if (sub(/.*ensures \\result == /, "", clause)) {
    arguments = parts[2]; gsub(/\\bigint |int |,/, "", arguments)
    if (name in defined) formulas = formulas goal(name, parts[2], name " " arguments " = " coq(clause), "reflexivity")
  } else if (clause !~ /ensures true$/) {
    print "contracts.awk: " name " is neither an axiom nor a formula" > "/dev/stderr"; exit 1
  }
}

END {
  if (!found || formulas == "") exit 1
  print "From mathcomp Require Import all_ssreflect ssralg ssrnum matrix."
  print "From Oja Require Import Definitions.\nFrom Oja Require Model.\nLocal Open Scope ring_scope."
  print "Section Jml.\nVariables (R : realFieldType) (N : nat) (rotations : @Model.rotations R N)."
  print "Notation M := 'M[R]_N.\nLet ZERO : M := 0.\nLet ADD (a b : M) := a + b.\nLet SUB (a b : M) := a - b."
  print "Let MUL (a b : M) := a *m b.\nLet T (a : M) := a^T.\nLet HALF := @Model.HALF R N.\nLet EYE := @Model.EYE R N."
  print "Section Formulas.\nLet TRACE (a : M) := \\tr a.\n" formulas "End Formulas."
  print "Let TRACE := @Model.TRACE R N.\nLet FULLRANK := @Model.FULLRANK R N.\nLet PINV := @Model.PINV R N."
  print "Let Q := Model.turn rotations.\n" axioms "End Jml."
}
