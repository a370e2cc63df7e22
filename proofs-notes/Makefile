# Checks every proof, then fails unless each statement rests on no axiom and no admitted step,
# and unless the axioms and definitions of the JML are the ones proved here.
EXACT := $(sort $(wildcard *.v))
ROUNDED := $(sort $(wildcard binary64/*.v))
COQFLAGS := -Q . Oja -w -notation-overridden,-ambiguous-paths,-redundant-canonical-projection -noglob
STATEMENT := ^ *\(Theorem\|Lemma\|Corollary\) \+\([A-Za-z0-9_]*\)
UNPROVED := Admitted|admit|Abort|Axioms?|Parameters?|Conjecture

# Each file after those that it builds on. The lemmas assume nothing: KeY and OpenJML prove them.
SPECS := ../specs/org/ojanewton/internal/spec
BASE := $(SPECS)/Algebra.jml $(SPECS)/Paper.jml
JML := $(BASE) $(filter-out $(BASE) %Lemmas.jml,$(sort $(wildcard $(SPECS)/*.jml)))

# The axioms on which Coq's standard library builds the reals. Only binary64/ may use them.
build/rounded.txt: ALLOWED := -e Axioms: -e Classical_Prop.classic -e ClassicalDedekindReals.sig_forall_dec \
  -e ClassicalDedekindReals.sig_not_dec -e FunctionalExtensionality.functional_extensionality_dep

.PHONY: check clean
.DELETE_ON_ERROR:

check: build/exact.txt build/rounded.txt build/Contracts.vo
	@! grep -nwE '$(UNPROVED)' $(EXACT) $(ROUNDED)
	@echo "$$(grep -c '^pose' build/exact.v) statements proved with no axiom"
	@echo "$$(grep -c '^pose' build/rounded.v) statements on rounding proved with the axioms of the reals alone"
	@echo "$$(grep -c '^Lemma axiom' build/Contracts.v) axioms of the JML proved;" \
	  "$$(grep -c '^Lemma tie' build/Contracts.v) definitions tied, $$(sed 's/#.*//' untied.txt | wc -w) listed as untied"

%.vo: %.v
	coqc $(COQFLAGS) $<

build/Jml.v: contracts.awk untied.txt $(JML)
	@mkdir -p build
	awk -v part=definitions -f $^ > $@

build/Contracts.v: contracts.awk untied.txt Ties.v $(JML)
	awk -v part=goals -f $^ > $@

build/Contracts.vo: Ties.vo Iterates.vo

# One term that mentions every statement: Print Assumptions then walks the libraries once.
build/exact.v: $(EXACT)
build/rounded.v: $(ROUNDED)
build/exact.v build/rounded.v: Makefile
	@modules='$(basename $(filter %.v,$^))'; { \
	  for path in $$modules; do echo "From Oja Require $${path##*/}."; done; \
	  echo 'Lemma everything : True.'; \
	  for path in $$modules; do sed -n "s/$(STATEMENT).*/pose (@$${path##*/}.\2)./p" $$path.v; done; \
	  echo 'exact I. Qed. Print Assumptions everything.'; } > $@

build/exact.txt: $(EXACT:.v=.vo)
build/rounded.txt: $(ROUNDED:.v=.vo)
build/exact.txt build/rounded.txt: %.txt: %.v
	coqc $(COQFLAGS) $< > $@
	@test -s $@
	@! sed -e '/^ /d' -e 's/ :.*//' $@ | grep -vxF -e 'Closed under the global context' $(ALLOWED)

build/dependencies.mk: $(EXACT) $(ROUNDED) build/Jml.v
	@coqdep -Q . Oja $^ > $@

clean:
	rm -rf build $(foreach directory,. binary64,$(addprefix $(directory)/,*.vo *.vok *.vos .*.aux .*.cache))

ifneq ($(MAKECMDGOALS),clean)
include build/dependencies.mk
endif
