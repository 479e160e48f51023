"""How an action or a trigger is declared, targeted and permitted."""
