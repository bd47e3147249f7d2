"""Whose comment is the reason for an acceptance. It must be that of the person who accepted, as far as a file shows."""

import re
from collections.abc import Sequence

from ...bcf.extensions import user_name
from ...bcf.people import SIGNATURE, email, said_by_people
from ...bcf.record import digest, letters
from ...bcf.topics import Comment, Topic

_MADE_UP = email("").partition("@")[2]
"""The domain of the check's own address, and of one that is made up from a name."""
_OBJECTION = re.compile(
    r"\W*((no|sorry|i|we|it|this|that|is|are|was|s|still|do|does|will|would)\W+)*"
    r"((not|never|cannot|(can|don|won|isn)['’]t) (be |yet )?(accept|approv|agree|ok\b|okay)"
    r"|unaccept|reject|disagree|(acceptance |approval )?withdraw)",
    re.IGNORECASE,
)
_KEY_PARTS = ("words", "author", "date", "guid")


def _is_same_person(one: str, other: str) -> bool:
    """A tool may write a person's name in one place, and their address in another."""
    (name, domain), (other_name, other_domain) = (email(who).lower().split("@") for who in (one, other))
    return letters(name) == letters(other_name) and (domain == other_domain or _MADE_UP in (domain, other_domain))


def _own_comments(topic: Topic) -> list[Comment]:
    return [comment for comment in topic.comments if comment.text.startswith(SIGNATURE.strip())]


def _accepter(topic: Topic) -> str:
    """Who last changed the topic. Blank where the tool recorded nobody, or left the check's own stamp in place."""
    stamp = topic.modified_by.strip()
    left_in_place = any(
        one.date == topic.modified and _is_same_person(one.author, stamp) for one in _own_comments(topic)
    )
    return "" if left_in_place or stamp == email("") else stamp


def _is_by(comment: Comment, person: str) -> bool:
    """Whether nothing shows that somebody else wrote or rewrote it."""
    hands = [who for who in (person, comment.author, comment.modified_by) if who.strip()]
    return all(_is_same_person(hands[0], who) for who in hands)


def new_reason(topic: Topic, fresh: Sequence[Comment]) -> tuple[Comment, str] | str:
    """The reason and its maker, from the comments since the topic was last open. Or a clause on why none counts."""
    accepter = _accepter(topic)
    theirs = [comment for comment in (fresh if accepter else fresh[-1:]) if _is_by(comment, accepter)]
    if not theirs and accepter:
        return f"{accepter} set it to {topic.status}, but has given no reason in a comment of their own"
    if not theirs:
        return f"its reason was written by {fresh[-1].author}, and changed by {fresh[-1].modified_by}"
    if _OBJECTION.match(theirs[-1].text):
        return f"it was set to {topic.status}, but the comment that would be its reason objects to that"
    return theirs[-1], theirs[-1].author or accepter


def key_of(reason: Comment) -> str:
    """Digests of a reason's words, author, date and GUID. Its maker may reword it, and tools alter the rest."""
    author = letters(email(user_name(reason.author)).lower().partition("@")[0])
    date = str(int(reason.date.timestamp()))
    return ".".join(map(digest, (letters(reason.text), author, date, reason.guid.lower())))


def _likeness(comment: Comment, key: str, announced: str) -> int:
    """How surely this is the comment that gave the `key`, or 0 if it is another.

    The first release stored only the words, so there the maker is known from the check's `announced` acceptances.
    """
    same = [ours == theirs for ours, theirs in zip(key_of(comment).split("."), key.split("."), strict=False)]
    if len(same) == len(_KEY_PARTS):
        words, author, date, guid = same
        is_reworded = author and (guid or (date and comment.modified is not None))
        is_unchanged = words and (author or date or guid)
    else:
        same.append(f"Accepted by {comment.author}:" in announced)
        is_reworded = same[-1] and comment.modified is not None
        is_unchanged = same[0] and (same[-1] or not _is_announced(comment.text, announced))
    return sum(same) if is_unchanged or (is_reworded and _is_by(comment, "")) else 0


def _is_announced(text: str, announced: str) -> bool:
    """Whether the check has named somebody as the maker of this reason."""
    return any(letters(one).startswith(letters(text)) for one in re.findall(r"Accepted by [^:\n]+:(.*)", announced))


def standing_reason(topic: Topic, key: str) -> Comment | str:
    """The comment that gave an earlier acceptance its `key`. Or a clause on why it has ceased to count."""
    comments = said_by_people(topic)
    announced = "\n".join(" ".join(comment.text.split()) for comment in _own_comments(topic))
    reason = max(comments, key=lambda comment: _likeness(comment, key, announced), default=None)
    if not reason or not _likeness(reason, key, announced):
        return "the comment that gave the reason is gone"
    since = [one for one in comments[comments.index(reason) :] if _is_same_person(one.author, reason.author)]
    if any(_OBJECTION.match(one.text) for one in since):
        return f"{reason.author or 'the person who accepted it'} has since objected to that"
    return reason
