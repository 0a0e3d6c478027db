"""The work packages. Each cost belongs to one, and detail replaces a whole package's estimate."""

from enum import StrEnum

from fowxl.core.kinds import Choice


class Stage(StrEnum):
    DEVELOPMENT = "development"
    MANUFACTURING = "manufacturing"
    INSTALLATION = "installation"
    OPERATION = "operation"
    DECOMMISSIONING = "decommissioning"


class Component(StrEnum):
    TURBINES = "turbines"
    FLOATERS = "floaters"
    MOORINGS = "moorings"
    ARRAY_CABLES = "array cables"
    EXPORT_CABLES = "export cables"
    SUBSTATIONS = "substations"
    WHOLE_FARM = "whole farm"


BUILDING_STAGES = (Stage.MANUFACTURING, Stage.INSTALLATION)
_PLANNING, _MAKING, _BUILDING, _RUNNING, _REMOVING = Stage
_TURBINES, _FLOATERS, _MOORINGS, _ARRAY, _EXPORT, _SUBSTATIONS, _FARM = Component


class Package(StrEnum):
    """The values stand in workbooks, so they belong to the file format."""

    stage: Stage
    component: Component

    def __new__(cls, name: str, stage: Stage, component: Component) -> "Package":
        package = str.__new__(cls, name)
        package._value_, package.stage, package.component = name, stage, component
        return package

    DEVELOPMENT = "development", _PLANNING, _FARM
    OTHER_DEVELOPMENT = "other development", _PLANNING, _FARM

    TURBINES = "turbines", _MAKING, _TURBINES
    TURBINE_ANCILLARIES = "turbine ancillaries", _MAKING, _TURBINES
    FLOATERS = "floaters", _MAKING, _FLOATERS
    FLOATER_ANCILLARIES = "floater ancillaries", _MAKING, _FLOATERS
    LOAD_OUT = "load-out and yard", _MAKING, _FLOATERS
    MOORING_LINES = "mooring lines", _MAKING, _MOORINGS
    ANCHORS = "anchors", _MAKING, _MOORINGS
    MOORING_ANCILLARIES = "mooring ancillaries", _MAKING, _MOORINGS
    ARRAY_CABLES = "array cables", _MAKING, _ARRAY
    ARRAY_ANCILLARIES = "array cable ancillaries", _MAKING, _ARRAY
    EXPORT_CABLES = "export cables", _MAKING, _EXPORT
    EXPORT_ANCILLARIES = "export cable ancillaries", _MAKING, _EXPORT
    ONSHORE_CABLES = "onshore cables", _MAKING, _EXPORT
    CABLE_PROTECTION = "cable protection", _MAKING, _EXPORT
    OFFSHORE_SUBSTATIONS = "offshore substations", _MAKING, _SUBSTATIONS
    ONSHORE_SUBSTATION = "onshore substation", _MAKING, _SUBSTATIONS
    COMPENSATION = "reactive compensation", _MAKING, _SUBSTATIONS
    OTHER_SUPPLY = "other supply", _MAKING, _FARM

    PORT = "port and storage", _BUILDING, _FARM
    DELIVERY = "transport to the port", _BUILDING, _FARM
    TURBINE_INSTALLATION = "turbine installation", _BUILDING, _TURBINES
    FLOATER_INSTALLATION = "floater installation", _BUILDING, _FLOATERS
    MOORING_INSTALLATION = "mooring installation", _BUILDING, _MOORINGS
    ARRAY_LAYING = "array cable laying", _BUILDING, _ARRAY
    EXPORT_LAYING = "export cable laying", _BUILDING, _EXPORT
    ONSHORE_LAYING = "onshore cable laying", _BUILDING, _EXPORT
    SUBSTATION_INSTALLATION = "substation installation", _BUILDING, _SUBSTATIONS
    ONSHORE_WORKS = "onshore substation works", _BUILDING, _SUBSTATIONS
    COMMISSIONING = "commissioning", _BUILDING, _FARM
    CONSTRUCTION_INSURANCE = "construction insurance", _BUILDING, _FARM
    CONTINGENCY = "contingency", _BUILDING, _FARM
    OTHER_INSTALLATION = "other installation", _BUILDING, _FARM

    SEABED_RENT = "seabed rent", _RUNNING, _FARM
    INSURANCE = "insurance", _RUNNING, _FARM
    GRID_ACCESS = "grid access", _RUNNING, _FARM
    PORT_FEES = "port fees", _RUNNING, _FARM
    FIXED_HIRE = "fixed vessel hire", _RUNNING, _FARM
    MANAGEMENT = "management", _RUNNING, _FARM
    PREVENTIVE = "preventive maintenance", _RUNNING, _FARM
    CORRECTIVE = "corrective maintenance", _RUNNING, _FARM
    OTHER_OPERATION = "other operation", _RUNNING, _FARM

    TURBINE_REMOVAL = "turbine removal", _REMOVING, _TURBINES
    FLOATER_REMOVAL = "floater removal", _REMOVING, _FLOATERS
    MOORING_REMOVAL = "mooring removal", _REMOVING, _MOORINGS
    ARRAY_REMOVAL = "array cable removal", _REMOVING, _ARRAY
    EXPORT_REMOVAL = "export cable removal", _REMOVING, _EXPORT
    SUBSTATION_REMOVAL = "substation removal", _REMOVING, _SUBSTATIONS
    CLEARANCE = "site clearance", _REMOVING, _FARM
    SCRAP = "scrap income", _REMOVING, _FARM
    DISPOSAL = "disposal", _REMOVING, _FARM
    OTHER_REMOVAL = "other decommissioning", _REMOVING, _FARM


PACKAGES = {package.value: package for package in Package}


def packages_of(stage: Stage) -> tuple[Package, ...]:
    return tuple(package for package in Package if package.stage is stage)


def counting_as(*packages: Package) -> Choice:
    return Choice(tuple(each.value for each in packages))
