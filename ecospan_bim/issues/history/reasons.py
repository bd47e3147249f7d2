"""Whose comment is the reason for an acceptance. It must be that of the person who accepted, as far as a file shows."""

import re
from collections.abc import Sequence

from ...bcf.people import SIGNATURE, email, said_by_people
from ...bcf.record import digest, letters
from ...bcf.topics import Comment, Topic

_MADE_UP = email("").partition("@")[2]
"""The domain of the check's own address, and of one that is made up from a name."""
_OBJECTION = re.compile(
    r"\W*(this is |it is |it's )?(not (accept|approv)|unaccept|reject|(do not|don't|cannot) (accept|approve))",
    re.IGNORECASE,
)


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


def new_reason(topic: Topic, fresh: Sequence[Comment]) -> tuple[str, str] | str:
    """The reason and its maker, from the comments since the topic was last open. Or a clause on why none counts."""
    accepter = _accepter(topic)
    theirs = [comment for comment in (fresh if accepter else fresh[-1:]) if _is_by(comment, accepter)]
    if not theirs and accepter:
        return f"{accepter} set it to {topic.status}, but has given no reason in a comment of their own"
    if not theirs:
        return f"its reason was written by {fresh[-1].author}, and changed by {fresh[-1].modified_by}"
    if _OBJECTION.match(theirs[-1].text):
        return f"it was set to {topic.status}, but the comment that would be its reason objects to that"
    return theirs[-1].text, theirs[-1].author or accepter


def standing_reason(topic: Topic, key: str) -> Comment | None:
    """The comment that gave an earlier acceptance its `key`. If that was reworded, its maker's latest."""
    comments = said_by_people(topic)
    unchanged = [comment for comment in comments if digest(letters(comment.text)) == key]
    announced = " ".join(letters(comment.text) for comment in _own_comments(topic))
    makers = [one for one in comments if _is_by(one, "") and letters(f"Accepted by {one.author}") in announced]
    found = unchanged or [comment for comment in makers if not _OBJECTION.match(comment.text)]
    return found[-1] if found else None
