"""The part of a cell function's wrapper that VBA and LibreOffice Basic have in common."""

from fowxl.functions import CellFunction


def wrapper_signature(function: CellFunction) -> tuple[str, str, str]:
    """The wrapper's first line, and expressions for its fixed and its repeating arguments."""
    parameters = [
        f"ParamArray {each.name}() As Variant"
        if each.repeats
        else f"{'Optional ' * each.optional}{each.name} As Variant"
        for each in function.arguments
    ]
    fixed = ", ".join(each.name for each in function.arguments if not each.repeats)
    rest = next((each.name for each in function.arguments if each.repeats), "Array()")
    signature = f"Public Function {function.name}({', '.join(parameters)}) As Variant"
    return signature, f"Array({fixed})", rest
