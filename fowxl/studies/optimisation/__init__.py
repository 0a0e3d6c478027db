"""Designs a farm: where its turbines stand, and how its cables run."""
