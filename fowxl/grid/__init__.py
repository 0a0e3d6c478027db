"""Cables and substations between the turbines and the onshore grid."""
