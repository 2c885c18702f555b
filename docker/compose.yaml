# From the project root: NEO4J_PASSWORD=... docker compose -f docker/compose.yaml up --build --wait
services:
  neo4j:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      args:
        NEO4J_TAG: ${NEO4J_TAG:-5.26}
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set it to a password of 8 or more characters, with no slash}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
    volumes:
      - neo4j-ppr-data:/data
      - ../cypher-examples:/examples:ro
    healthcheck:
      # Healthy once the plugin answers, not just once a port is open. $$ leaves the expansion to the container.
      test:
        - CMD-SHELL
        - NEO4J_USERNAME=neo4j NEO4J_PASSWORD="$${NEO4J_AUTH#neo4j/}" cypher-shell 'CALL ppr.projection.list()'
      interval: 30s
      timeout: 15s
      retries: 4
      start_period: 60s

volumes:
  neo4j-ppr-data:
