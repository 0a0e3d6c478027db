"""The chain from gross to net energy. Each loss takes its share of what the last one left."""

from __future__ import annotations

from dataclasses import dataclass

from fowxl.core.arithmetic import Number, named


@dataclass(frozen=True)
class Loss:
    label: str
    share: Number
    lost_mwh: Number
    left_mwh: Number


@dataclass(frozen=True)
class LossChain:
    gross_mwh: Number
    losses: tuple[tuple[str, Loss], ...] = ()
    # It is a part of the other losses.
    tilt_loss: Number = 0.0

    @property
    def net_mwh(self) -> Number:
        return self.losses[-1][1].left_mwh if self.losses else self.gross_mwh

    def then(self, key: str, label: str, share: Number) -> LossChain:
        left_mwh = named(f"Energy after {label.lower()}", self.net_mwh * (1 - share), "MWh/year")
        loss = Loss(label, share, self.net_mwh * share, left_mwh)
        return LossChain(self.gross_mwh, (*self.losses, (key, loss)), self.tilt_loss)

    def __getitem__(self, key: str) -> Loss:
        return dict(self.losses)[key]
