import pytest


@pytest.mark.parametrize("order", [f"order-{number}" for number in range(8)])
def test_sees_only_its_own_order(aws, order):
    sqs = aws.client("sqs")
    url = sqs.create_queue(QueueName="orders")["QueueUrl"]

    sqs.send_message(QueueUrl=url, MessageBody=order)

    messages = sqs.receive_message(QueueUrl=url, MaxNumberOfMessages=10)["Messages"]
    assert [message["Body"] for message in messages] == [order]
