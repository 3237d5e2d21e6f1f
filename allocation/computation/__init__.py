"""The whole computation, from apartments and answers to plans. It needs no Django."""
