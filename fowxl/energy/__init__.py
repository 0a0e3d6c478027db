"""From the wind to the energy that reaches the grid."""
