def pytest_configure(config):
    for marker in "fail_slow", "slow", "thread_unsafe":
        config.addinivalue_line("markers", f"{marker}: used by scipy's tests")
