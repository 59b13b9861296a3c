"""The file after `-o`, with the notes that say what became of the certificate that it held."""

from pathwidth._cli.console import note
from pathwidth._errors import OutputError
from pathwidth._model.graph import NamedGraph
from pathwidth._results.certificate import Certificate
from pathwidth._results.keeping import CertificateFile, Stored


class CertificateOutput:
    def __init__(self, path: str, named: NamedGraph, name: str, plus: int = 0) -> None:
        """The notes show the bounds on the pathwidth, raised by `plus`, as bounds on `name`."""
        self._path = path
        self._file = CertificateFile(path, named)
        self._name = name
        self._plus = plus
        self._has_complained = False

    def checkpoint(self, certificate: Certificate) -> None:
        # Checking the file's proof would hold up the run, which may yet find as good a one.
        if self._file.claims_more_than(certificate):
            return
        try:
            self._store(certificate)
        except OutputError as error:  # the disk may have room again by the end
            if not self._has_complained:
                note(f"pathwidth: {error}; the run goes on")
            self._has_complained = True

    def save(self, certificate: Certificate) -> None:
        stored = self._store(certificate)
        if stored.kept_lower and stored.kept_upper:
            kept = "lower and upper bounds, which are"
        elif stored.kept_lower:
            kept = "lower bound, which is"
        elif stored.kept_upper:
            kept = "upper bound, which is"
        else:
            return
        bounds = f"{stored.lower + self._plus} <= {self._name} <= {stored.upper + self._plus}"
        note(f"{self._path}: kept its {kept} better than this run's; the file proves {bounds}")

    def _store(self, certificate: Certificate) -> Stored:
        stored = self._file.store(certificate)
        if stored.objection is not None:
            reason = stored.objection.partition("; ")[0]  # the checker's advice is for those who verify
            note(f"{self._path}: replaced, since its bounds are not proved for this graph: {reason}")
        return stored
