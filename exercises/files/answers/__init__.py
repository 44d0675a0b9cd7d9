"""Tables in which staff have typed the answers from students' papers."""
