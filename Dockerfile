FROM python:3.11-slim AS build
RUN python -m venv /opt/fairflat
WORKDIR /source
COPY requirements.txt .
# The broker is a container of its own, so the embedded one is left out.
RUN grep -v '^valkey' requirements.txt > pins.txt \
    && /opt/fairflat/bin/pip install --no-cache-dir --no-deps --requirement pins.txt
COPY . .
RUN /opt/fairflat/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home fairflat && install -d -o fairflat -m 700 /data
COPY --from=build /opt/fairflat /opt/fairflat
ENV PATH=/opt/fairflat/bin:$PATH FAIRFLAT_DATA_DIR=/data PYTHONUNBUFFERED=1
USER fairflat
WORKDIR /data
EXPOSE 8000
CMD ["fairflat", "web", "--host", "0.0.0.0", "--port", "8000"]
