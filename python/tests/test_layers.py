"""The package's modules import each other in one direction only."""

import ast
import graphlib


def test_no_module_imports_itself_by_a_detour(root):
    """Imports inside functions and under TYPE_CHECKING count too."""
    imports = {}
    for file in (root / "python/axial").glob("*.py"):
        nodes = [node for node in ast.walk(ast.parse(file.read_text())) if isinstance(node, ast.ImportFrom)]
        imports[file.stem] = {node.module or alias.name for node in nodes if node.level > 0 for alias in node.names}
    order = list(graphlib.TopologicalSorter(imports).static_order())  # raises CycleError
    assert order.index("_errors") < order.index("_problem") < order.index("_solve")
