"""Word pairs with their letter links: what every block system is built from."""

from collections.abc import Sequence
from dataclasses import dataclass

from onoma.base.sequences import Array
from onoma.base.work import Work
from onoma.blocks.alignment import Aligner, Links
from onoma.blocks.hmm import Side
from onoma.blocks.segmentation import Segmentation, segment, sizes_from_links
from onoma.writing.alphabet import Alphabet


@dataclass(frozen=True)
class AlignedWords:
    """`agreement` is each pair's share of links that both HMM directions make."""

    source: Alphabet
    target: Alphabet
    aligner: Aligner
    links: Links
    agreement: Array

    @classmethod
    def train(
        cls,
        pairs: Sequence[tuple[str, str]],
        source: Alphabet,
        target: Alphabet,
        work: Work,
        with_classes: bool = True,
    ) -> "AlignedWords":
        """Train an aligner on `pairs`, and align them."""
        sources = Side.of(source, [pair[0] for pair in pairs], with_classes)
        targets = Side.of(target, [pair[1] for pair in pairs], with_classes)
        aligner = Aligner.train(sources, targets, work)
        return cls(source, target, aligner, *aligner.align(sources, targets, work))

    def segmented(self, work: Work) -> Segmentation:
        """Cut the pairs into smallest blocks, by sound, so that rare letters share evidence."""
        links = self.links
        return segment(
            links.source.mapped(self.source.sound_ids),
            links.target.mapped(self.target.sound_ids),
            sizes_from_links(links.source, links.target, links.ends),
            work,
        )
