"""An import contract of our own, for import-linter: no module may import itself by way of others."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

from grimp import ImportGraph
from importlinter import Contract, ContractCheck, fields, output


class NoCycles(Contract):
    """Unlike `acyclic_siblings`, it lets two topics use each other's modules, as joists and slabs must."""

    package = fields.StringField()
    except_from = fields.StringField()
    except_to = fields.StringField()

    def check(self, graph: ImportGraph, verbose: bool, **kwargs: Any) -> ContractCheck:
        modules = {name for name in graph.modules if name.startswith(f"{self.package}.")}
        imports = {name: graph.find_modules_directly_imported_by(name) & modules for name in sorted(modules)}
        imports[str(self.except_from)].discard(str(self.except_to))
        try:
            TopologicalSorter(imports).prepare()
        except CycleError as error:
            return ContractCheck(kept=False, metadata={"cycle": error.args[1][::-1]})
        return ContractCheck(kept=True)

    def render_broken_contract(self, check: ContractCheck) -> None:
        output.print_error(" -> ".join(check.metadata["cycle"]))
