"""Users' numbers, configs, graphs and rules, from what they type or save."""
