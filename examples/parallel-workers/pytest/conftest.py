import os
import urllib.request

import boto3
import pytest


@pytest.fixture
def aws(worker_id):
    """A session in this worker's own account, which is empty."""
    account_id = f"1{int(worker_id.removeprefix('gw').replace('master', '0')):011}"
    url = f"{os.environ['AWS_ENDPOINT_URL']}/_local/reset?accountId={account_id}"
    urllib.request.urlopen(url, data=b"").close()
    return boto3.Session(aws_access_key_id=account_id, aws_secret_access_key="test")
