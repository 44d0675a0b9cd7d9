FROM python:3.11-slim-bookworm
ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1
WORKDIR /build
COPY requirements.lock ./
RUN pip install --requirement requirements.lock
COPY pyproject.toml README.md ./
COPY solver solver
COPY exercises exercises
COPY gradesite gradesite
RUN pip install --no-deps . && useradd --create-home --uid 1000 gradesite
USER gradesite
WORKDIR /home/gradesite
EXPOSE 8000
CMD ["gunicorn", "--config", "python:gradesite.web_server", "--bind", "0.0.0.0:8000"]
