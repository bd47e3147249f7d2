"""Proving all the offered fixes at once, and saying what would remain."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ..calc.findings import worst
from ..checks.proposals.request import Worsening
from ..checks.proposals.words import listed
from ..model.edit import Edit
from ..results import FixesTogether, Issue, Results
from ..results.fixes import SideEffect
from ..summary.build import Summary
from .joining import SideBySide
from .offer import Fix, Needs
from .proof import Prover


def all_at_once(fixes: Iterable[Fix]) -> tuple[Edit, dict[Fix, Fix]]:
    """One edit, and each fix that is left out of it with the earlier one that sets the same thing otherwise."""
    distinct, edits = list(dict.fromkeys(fixes)), SideBySide()
    left_out: dict[Fix, Fix] = {}
    for number, fix in enumerate(distinct):
        if (rival := edits.rival(fix.proposal.steps)) is None:
            edits.add(fix.proposal.steps, number)
        else:
            left_out[fix] = distinct[rival]
    return edits.steps, left_out


def prove_together(prover: Prover, fixes: Mapping[Issue, Fix], needs: Needs, summary: Summary) -> FixesTogether:
    edit, left_out = all_at_once(fixes.values())
    outcome = prover.outcome(edit)
    cleared = tuple(issue for issue, needed in needs.items() if outcome.cleared >= needed)
    for issue, fix in fixes.items():
        issue.proven_together = fix not in left_out and issue in cleared
    for issue in (one for one in cleared if one not in fixes):
        issue.fix = f"Make the other issues' fixes first: together they clear this too. On its own: {issue.fix}"
    left = tuple(issue for issue in summary.results.issues if issue not in cleared)
    conflicts = tuple((issue, left_out[fix].issue) for issue, fix in fixes.items() if fix in left_out)
    made, new = len(set(fixes.values())) - len(left_out), _side_effects(outcome.worse, summary)
    sentence = _sentence(made, len(left_out), len(cleared), left, new)
    if not outcome.analysed:
        sentence = f"Each fix is proven alone, but the {made} could not be analysed together. Check again after each."
    return FixesTogether(sentence, made, cleared, left, conflicts, new)


def allow_for_history(results: Results) -> None:
    """An issue that only the history holds open has no check for a fix to clear, and so is left.

    Accepted issues are not listed among the actions, so the sentence says that it counts them.
    """
    if not (together := results.fixes_together):
        return
    if accepted := sum(one.state == "accepted" for one in (*together.cleared, *together.left)):
        counted = _count(accepted, "accepted issue", "accepted issues")
        together = results.fixes_together = replace(together, sentence=f"{together.sentence} This counts {counted}.")
    standing = (one for one in results.issues if one.state in ("new", "active") and one.status in ("fail", "warning"))
    held = [one for one in standing if not any(check.status == one.status for check in one.checks)]
    if held := [one for one in held if one not in together.left]:
        cleared, left = tuple(one for one in together.cleared if one not in held), (*together.left, *held)
        for issue in held:
            issue.proven_together = False
        more = _count(len(held), "issue is", "issues are")
        sentence = f"Under this run's settings: {together.sentence} But {more} held open by an earlier run's settings."
        results.fixes_together = replace(together, sentence=sentence, cleared=cleared, left=left)


def _side_effects(worse: Sequence[Worsening], summary: Summary) -> tuple[SideEffect, ...]:
    by_rule: dict[str, list[Worsening]] = defaultdict(list)
    for one in worse:
        by_rule[one.rule].append(one)
    return tuple(
        SideEffect(
            rule,
            worst(one.finding.status for one in found),
            len(found),
            tuple(dict.fromkeys(summary.members(one.member) for one in found if one.member)),
        )
        for rule, found in by_rule.items()
    )


def _count(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def _sentence(made: int, left_out: int, cleared: int, left: Sequence[Issue], new: Sequence[SideEffect]) -> str:
    total = cleared + len(left)
    issues = f"{cleared} of the {total} issues" if left else "the issue" if total == 1 else f"all {total} issues"
    text = f"The one fix clears {issues}" if made == 1 else f"Made together, the {made} fixes clear {issues}"
    if new:
        checks = _count(sum(one.checks for one in new), "check", "checks")
        text += f", but {checks} of {listed([one.rule for one in new])} would get worse."
    else:
        text += ", and nothing gets worse."
    if left_out:
        others = _count(left_out, "more fix conflicts", "more fixes conflict")
        text += f" {others} with {'it' if made == 1 else 'these'}."
    unfixed = sum(not issue.changes for issue in left)
    reasons = [f"{unfixed} with no proven fix"] if unfixed else []
    reasons += [f"{len(left) - unfixed} to check again after the rest"] if len(left) > unfixed else []
    return f"{text} That leaves {listed(reasons)}." if reasons else text
