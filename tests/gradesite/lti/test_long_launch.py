def test_a_launch_with_long_claims_is_accepted(launch):
    """Before 1.6.5, joserfc refuses a payload of over 8,000 bytes."""
    assert launch({"https://platform.example/description": "x" * 20_000}).status_code == 302
